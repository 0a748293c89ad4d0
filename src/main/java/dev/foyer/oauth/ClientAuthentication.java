package dev.foyer.oauth;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foyer.common.Failure;
import dev.foyer.common.Fields;
import dev.foyer.grant.Client;
import dev.foyer.grant.Clients;
import dev.foyer.web.Exchange;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.net.URLDecoder;
import java.util.Base64;
import java.util.List;
import java.util.Optional;

/** Finds the client of a back-channel request, by HTTP Basic or by the form (RFC 6749 2.3.1). */
@ApplicationScoped
public class ClientAuthentication {
    private final Clients clients;

    @Inject
    public ClientAuthentication(Clients clients) {
        this.clients = clients;
    }

    Client client(Exchange exchange, Fields form) {
        var basic = exchange.authorization("Basic");
        if (basic.isEmpty()) {
            return clients.authenticate(form.text("client_id"), form.find("client_secret"));
        }
        if (form.find("client_secret").isPresent()) {
            throw Failure.BAD_REQUEST.saying("Send the client's secret in one way only.");
        }
        var credentials = decoded(basic.get());
        var client = clients.authenticate(
                credentials.getFirst(), Optional.of(credentials.getLast()).filter(secret -> !secret.isEmpty()));
        if (!form.find("client_id").orElse(client.id()).equals(client.id())) {
            throw Failure.INVALID_CLIENT.because("client_id names another client than the Authorization header");
        }
        return client;
    }

    private static List<String> decoded(String basic) {
        try {
            var parts = new String(Base64.getDecoder().decode(basic), UTF_8).split(":", 2);
            return List.of(
                    URLDecoder.decode(parts[0], UTF_8), parts.length == 2 ? URLDecoder.decode(parts[1], UTF_8) : "");
        } catch (IllegalArgumentException e) {
            throw Failure.INVALID_CLIENT.because("malformed Basic credentials");
        }
    }
}
