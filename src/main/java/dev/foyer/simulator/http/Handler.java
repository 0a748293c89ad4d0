package dev.foyer.simulator.http;

/** Answers a request, or throws a {@link Refusal}. */
@FunctionalInterface
public interface Handler {
    Response handle(Request request);
}
