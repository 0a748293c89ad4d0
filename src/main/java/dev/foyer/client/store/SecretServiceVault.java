package dev.foyer.client.store;

import java.util.Optional;

/** The freedesktop.org Secret Service, through libsecret's {@code secret-tool}. */
record SecretServiceVault(Tool tool, String service) implements Vault {
    /** The tool reads at most 8,192 bytes. */
    @Override
    public int capacity() {
        return 8000;
    }

    @Override
    public Optional<String> get(String name) {
        var result = run("lookup", name);
        if (result.status() == 0) {
            return Optional.of(result.output());
        }
        requireAbsent(name, result);
        return Optional.empty();
    }

    @Override
    public void put(String name, String value) {
        var result = tool.run(value, "store", "--label=" + service + " sign-in", "service", service, "account", name);
        if (result.status() != 0) {
            throw result.failure();
        }
    }

    @Override
    public void remove(String name) {
        var result = run("clear", name);
        if (result.status() != 0) {
            requireAbsent(name, result);
        }
    }

    /** The tool fails in silence both for a missing entry and for a locked one, but a search lists the latter. */
    private void requireAbsent(String name, Tool.Result failed) {
        if (failed.status() != 1 || failed.complaint().contains("secret-tool: ")) {
            throw failed.failure();
        }
        if (!run("search", name).output().isEmpty()) {
            throw Vault.unavailable("the keyring is locked");
        }
    }

    private Tool.Result run(String command, String name) {
        return tool.run("", command, "service", service, "account", name);
    }
}
