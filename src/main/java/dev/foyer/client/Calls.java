package dev.foyer.client;

import dev.foyer.client.AuthException.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** The threads that are inside a client, so that closing it can end their waiting. */
final class Calls {
    private final List<Thread> inside = new ArrayList<>();
    private final Set<Thread> interruptedByClose = new HashSet<>();
    private boolean closed;

    <T> T run(Supplier<T> call) {
        enter();
        try {
            return call.get();
        } finally {
            leave();
        }
    }

    /** Returns once all other threads have left. */
    synchronized void close() {
        closed = true;
        for (var thread : inside) {
            if (!thread.isInterrupted()) {
                interruptedByClose.add(thread);
                thread.interrupt();
            }
        }
        try {
            while (!inside.isEmpty() && !inside.contains(Thread.currentThread())) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void enter() {
        if (closed) {
            throw Kind.CANCELLED.because("The client is closed.");
        }
        inside.add(Thread.currentThread());
    }

    private synchronized void leave() {
        inside.remove(Thread.currentThread());
        if (interruptedByClose.remove(Thread.currentThread())) {
            // The thread is the caller's, and only this call was meant.
            Thread.interrupted();
        }
        notifyAll();
    }
}
