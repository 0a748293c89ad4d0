package dev.foyer.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foyer.simulator.http.Json;
import java.net.URI;
import java.net.URLDecoder;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** What the simulator answered. */
record Reply(HttpResponse<String> response) {
    int status() {
        return response.statusCode();
    }

    String body() {
        return response.body();
    }

    String header(String name) {
        return response.headers().firstValue(name).orElse("");
    }

    JsonNode json() {
        return Json.read(body().getBytes(UTF_8));
    }

    String text(String member) {
        return json().path(member).asText();
    }

    /** The status and the error code, such as "400 invalid_grant". */
    String refusal() {
        return status() + " " + text("error");
    }

    JsonNode claims() {
        return claims(text("id_token"));
    }

    static JsonNode claims(String jwt) {
        return Json.read(Base64.getUrlDecoder().decode(jwt.split("\\.")[1]));
    }

    Document page() {
        return Jsoup.parse(body());
    }

    /** The fields that the browser would take to the client, from the redirect or from the form. */
    Map<String, String> callback() {
        Map<String, String> fields = new HashMap<>();
        if (status() == 302) {
            for (String pair : URI.create(header("Location")).getRawQuery().split("&")) {
                fields.put(pair.split("=")[0], URLDecoder.decode(pair.split("=")[1], UTF_8));
            }
        }
        page().select("input[type=hidden]").forEach(input -> fields.put(input.attr("name"), input.val()));
        return fields;
    }
}
