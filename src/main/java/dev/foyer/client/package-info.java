/**
 * Signs a Java program's user in at Foyer, or at any OpenID provider. Start at {@link dev.foyer.client.FoyerClient}.
 *
 * <p>A flow obtains a token reply, {@code Admission} checks it and makes a session of it, and {@code Keeper} stores
 * and renews that session. Nothing that speaks HTTP or JSON is loaded until a call needs the network, so a cached
 * token comes back quickly.
 */
@NullMarked
package dev.foyer.client;

import org.jspecify.annotations.NullMarked;
