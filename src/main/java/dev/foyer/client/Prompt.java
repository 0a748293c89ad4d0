package dev.foyer.client;

import java.io.PrintStream;
import java.net.URI;
import java.util.Optional;

/** Tells the person where to go. The client waits for them once this returns. */
@FunctionalInterface
public interface Prompt {
    /** The code is one to compare or to enter in the browser. The loopback flow has none. */
    void show(URI url, Optional<String> userCode);

    /** Prints the URL and the code, and tries to open the browser. */
    static Prompt printing(PrintStream out, Browser browser) {
        return (url, userCode) -> {
            out.printf("To sign in, open this address in a browser:%n%n  %s%n%n", url.toASCIIString());
            userCode.ifPresent(
                    code -> out.printf("Enter this code there, or check that the page shows it:%n%n  %s%n%n", code));
            if (browser.open(url)) {
                out.println("Opening your browser.");
            }
        };
    }
}
