/**
 * Plays Apple, Google, Microsoft and a plain OpenID provider on one loopback port.
 *
 * <p>{@link dev.foyer.simulator.Simulator} is the way in. The protocol is written once, in {@code AuthorizeEndpoint},
 * {@code TokenEndpoint}, {@code DeviceFlow} and {@code IdTokens}. Each subclass of {@code Provider} holds only what
 * that provider does differently. No other package of Foyer is used, so that the simulator cannot share a mistake
 * with the code it tests.
 */
@NullMarked
package dev.foyer.simulator;

import org.jspecify.annotations.NullMarked;
