/**
 * The one path that every sign-in takes: an attempt, a proof, an account, a session. Doors call it and deliver what it
 * returns, and have no step of their own.
 */
@NullMarked
package dev.foyer.signin;

import org.jspecify.annotations.NullMarked;
