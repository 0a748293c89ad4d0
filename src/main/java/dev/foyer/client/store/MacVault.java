package dev.foyer.client.store;

import java.util.Optional;

/** The macOS Keychain, through {@code security}. */
record MacVault(Tool tool, String service) implements Vault {
    private static final int NOT_FOUND = 44;

    /** A line of the tool's interactive mode holds 4,096 bytes, the command included. */
    @Override
    public int capacity() {
        return 3600;
    }

    @Override
    public Optional<String> get(String name) {
        return found(tool.run("", "find-generic-password", "-s", service, "-a", name, "-w"));
    }

    /** The interactive mode keeps the value off the command line. Its exit status is not relied on. */
    @Override
    public void put(String name, String value) {
        var result = tool.run("add-generic-password -U -s " + service + " -a " + name + " -w " + value + "\n", "-i");
        if (!get(name).equals(Optional.of(value))) {
            throw Vault.unavailable(
                    "it did not keep an entry. " + result.complaint().replace(value, ""));
        }
    }

    @Override
    public void remove(String name) {
        var result = tool.run("", "delete-generic-password", "-s", service, "-a", name);
        if (result.status() != 0 && result.status() != NOT_FOUND) {
            throw result.failure();
        }
    }

    private static Optional<String> found(Tool.Result result) {
        return switch (result.status()) {
            case 0 -> Optional.of(result.output());
            case NOT_FOUND -> Optional.empty();
            default -> throw result.failure();
        };
    }
}
