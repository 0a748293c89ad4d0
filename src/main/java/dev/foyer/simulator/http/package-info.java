/**
 * A thin layer over the JDK's HTTP server: a handler is a function from a request to a response, and says no by
 * throwing a {@link dev.foyer.simulator.http.Refusal}. Nothing here knows about a particular provider.
 */
@NullMarked
package dev.foyer.simulator.http;

import org.jspecify.annotations.NullMarked;
