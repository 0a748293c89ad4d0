package dev.foyer.cli;

import static java.util.Objects.requireNonNullElse;

import dev.foyer.client.AuthException.Kind;
import dev.foyer.client.Text;
import dev.foyer.client.store.PrivateFiles;
import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Properties;

/** The command's folder: the config file, a profile for each server, and the locks and token files. */
record Home(Path folder) {
    Path configFile() {
        return folder.resolve("config.properties");
    }

    Path tokens() {
        return folder.resolve("tokens");
    }

    Optional<String> setting(String name) {
        return load(configFile())
                .map(config -> config.getProperty(name))
                .map(String::strip)
                .filter(value -> !value.isEmpty());
    }

    /** Appends, so that what a person wrote in the file stays. */
    void setDefaultServer(String server) {
        var before = PrivateFiles.read(configFile())
                .map(text -> text.stripTrailing() + "\n")
                .orElse("");
        PrivateFiles.write(configFile(), before + "server=" + server + "\n");
    }

    Optional<Profile> profile(String server) {
        return load(profileFile(server)).map(Profile::of);
    }

    List<Profile> profiles() {
        var files = requireNonNullElse(folder.resolve("servers").toFile().listFiles(), new File[0]);
        return Arrays.stream(files)
                .filter(file -> file.getName().endsWith(".properties"))
                .flatMap(file -> load(file.toPath()).stream())
                .map(Profile::of)
                .sorted(Comparator.comparing(Profile::server))
                .toList();
    }

    void save(Profile profile) {
        var text = new StringWriter();
        try {
            profile.toProperties().store(text, "Written by foyer login");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        PrivateFiles.write(profileFile(profile.server()), text.toString());
    }

    private Path profileFile(String server) {
        return folder.resolve("servers").resolve(Text.fingerprint(server) + ".properties");
    }

    private static Optional<Properties> load(Path file) {
        return PrivateFiles.read(file).map(text -> {
            var properties = new Properties();
            try {
                properties.load(new StringReader(text));
            } catch (IOException | IllegalArgumentException e) {
                throw Kind.MISCONFIGURED.because(file + " is not a properties file: " + e.getMessage(), e);
            }
            return properties;
        });
    }
}
