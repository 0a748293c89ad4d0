package dev.foyer.simulator.demo;

/** The demo cannot go on, for a reason that its message explains to the person at the terminal. */
final class DemoFailure extends Exception {
    private static final long serialVersionUID = 1L;

    DemoFailure(String message) {
        super(message);
    }
}
