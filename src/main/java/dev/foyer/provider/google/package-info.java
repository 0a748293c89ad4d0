/** Sign in with Google. */
@NullMarked
package dev.foyer.provider.google;

import org.jspecify.annotations.NullMarked;
