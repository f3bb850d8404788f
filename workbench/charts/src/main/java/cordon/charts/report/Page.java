package cordon.charts.report;

import static j2html.TagCreator.body;
import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.head;
import static j2html.TagCreator.main;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.pre;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.style;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.title;
import static j2html.TagCreator.ul;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.Problem;
import cordon.engine.plugin.Installation;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.ScenarioFile;
import j2html.TagCreator;
import j2html.tags.DomContent;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What every report has: its head, its warnings, and how to get it again.
 *
 * @param command what was typed to get the results
 */
record Page(ScenarioFile file, String command) {
    /** Returns the whole page, under the name and the description of a scenario. */
    String html(Scenario scenario, String caption, DomContent... content) {
        return "<!DOCTYPE html>\n"
                + TagCreator.html(
                                head(
                                        meta().withCharset("utf-8"),
                                        meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                                        title(scenario.name()),
                                        style(rawHtml(stylesheet()))),
                                body(main(
                                                h1(scenario.name()),
                                                HtmlParts.note(Stream.concat(
                                                                scenario.source().description().stream(),
                                                                Stream.of("(" + caption + ")"))
                                                        .collect(Collectors.joining(" "))))
                                        .with(content)))
                        .withLang("en")
                        .render();
    }

    static DomContent warnings(List<Problem> warnings) {
        return warnings.isEmpty()
                ? each()
                : HtmlParts.section(
                        "Warnings", ul().with(Problem.lines(warnings).stream().map(TagCreator::li)));
    }

    /** {@code method} has more rows for the table of what was used. */
    DomContent reproduction(List<List<String>> method) {
        Scenario scenario = file.baseline();
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Cordon", Installation.version()));
        scenario.model()
                .installed()
                .ifPresent(model -> rows.add(List.of("Plugin", model.plugin() + " " + model.version())));
        rows.add(List.of("Seed", Long.toString(scenario.seed())));
        rows.addAll(method);
        List<String> files = file.inputs();
        file.hashes()
                .forEach((name, hash) -> rows.add(List.of(
                        files.contains(name) ? name : "The text below, of " + new File(name).getName(),
                        "SHA-256 " + hash)));
        return HtmlParts.section(
                "How to reproduce this",
                pre(command),
                HtmlParts.table("l", List.of("What", "Was used"), rows),
                div().with(Stream.concat(Stream.of(file.source()), file.scripts().stream())
                        .map(source -> details(summary(source.name()), pre(source.text())))));
    }

    private static String stylesheet() {
        try (InputStream in = requireNonNull(Page.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
