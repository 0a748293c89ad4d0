package dev.foyer.simulator.http;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.Function;

/** Markup. Whatever is put into a template is escaped, unless it is markup itself. */
public record Html(String markup) {
    public static final Html NONE = new Html("");

    private static final Html STYLE = new Html(Resources.text(Html.class, "page.css"));

    /** Fills each {@code %s} of the template. */
    @SuppressWarnings("AnnotateFormatMethod")
    public static Html of(String template, Object... values) {
        return new Html(
                template.formatted(Arrays.stream(values).map(Html::escape).toArray()));
    }

    public static <T> Html each(Collection<T> items, Function<T, Html> render) {
        return new Html(items.stream().map(render).map(Html::markup).collect(joining("\n")));
    }

    public static Html hidden(String name, String value) {
        return of("<input type=\"hidden\" name=\"%s\" value=\"%s\">", name, value);
    }

    static Html page(String title, Html content) {
        return of("""
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>%s · Foyer simulator</title>
                <link rel="icon" href="data:,">
                <style>%s</style>
                </head>
                <body>
                <header><strong>Foyer simulator.</strong> Not a real provider: no real account is involved.</header>
                <main><h1>%s</h1>%s</main>
                </body>
                </html>
                """, title, STYLE, title, content);
    }

    private static String escape(Object value) {
        if (value instanceof Html html) {
            return html.markup();
        }
        return value.toString()
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}
