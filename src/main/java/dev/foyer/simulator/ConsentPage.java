package dev.foyer.simulator;

import static java.util.Objects.requireNonNullElse;

import dev.foyer.simulator.http.Handler;
import dev.foyer.simulator.http.Html;
import dev.foyer.simulator.http.Parameters;
import dev.foyer.simulator.http.Refusal;
import dev.foyer.simulator.http.Request;
import dev.foyer.simulator.http.Response;
import dev.foyer.simulator.http.WebServer;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Asks who is signing in: by the login hint if there is one, else with a page. */
final class ConsentPage {
    /** What happens once somebody has consented, or nobody has. */
    interface Outcome {
        Response of(Optional<Person> person);
    }

    private final People people;
    private final Expiring<Outcome> waiting;

    ConsentPage(WebServer server, People people, Clock clock) {
        this.people = people;
        this.waiting = new Expiring<>(clock, Duration.ofMinutes(30));
        server.route("POST", "/consent", refusingAsPage(this::answer));
    }

    static Handler refusingAsPage(Handler handler) {
        return request -> {
            try {
                return handler.handle(request);
            } catch (Refusal refusal) {
                return refusal.asPage();
            }
        };
    }

    Response ask(Provider provider, String clientId, @Nullable String hint, Outcome outcome) {
        if (hint != null) {
            return outcome.of(people.consenting(hint));
        }
        String id = Ids.random();
        waiting.put(id, outcome);
        Html hide = provider instanceof Apple
                ? Html.of("<label><input type=\"checkbox\" name=\"hide_email\"> Hide my email</label>")
                : Html.NONE;
        // Enter in a text field presses the first submit button, so that one has to be "Continue".
        return Response.page(
                200,
                "Sign in with " + provider.label,
                Html.of(
                        """
                <p><code>%s</code> asks who you are.</p>
                <form method="post" action="/consent">%s<button hidden></button>%s
                <h2>Pick a sample person</h2>%s
                <h2>Or make one up</h2>
                <div class="row">
                <label>First name <input name="first_name" autocomplete="off"></label>
                <label>Last name <input name="last_name" autocomplete="off"></label>
                </div>
                <label>Email <input name="email" inputmode="email" autocomplete="off"></label>
                <button class="primary">Continue</button> <button name="person" value="cancel">Cancel</button>
                </form>
                """,
                        clientId, Html.hidden("request", id), hide, Html.each(People.SAMPLES, ConsentPage::button)));
    }

    private static Html button(Person person) {
        return Html.of(
                "<button class=\"person\" name=\"person\" value=\"%s\">%s <small>%s</small></button>",
                person.hint(),
                requireNonNullElse(person.fullName(), ""),
                requireNonNullElse(person.email(), "no email"));
    }

    private Response answer(Request request) {
        request.requireSameOrigin();
        Parameters form = request.form();
        Optional<Person> person = form.find("person")
                .map(people::consenting)
                .orElseGet(() -> Optional.of(typed(form)))
                .map(chosen -> form.get("hide_email") == null ? chosen : chosen.withHiddenEmail());
        return waiting.take(form.require("request"))
                .orElseThrow(() -> new Refusal("invalid_request", "This page was used or has expired. Start again."))
                .of(person);
    }

    private static Person typed(Parameters form) {
        String email = form.get("email");
        Person named = Person.of("").withName(form.get("first_name"), form.get("last_name"));
        String hint = email == null ? named.fullName() : email;
        if (hint == null) {
            throw new Refusal("invalid_request", "Go back and pick a person, or type a name or an email.");
        }
        return Person.of(hint).withName(named.firstName(), named.lastName()).withEmail(email);
    }
}
