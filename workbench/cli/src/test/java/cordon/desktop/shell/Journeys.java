package cordon.desktop.shell;

import static cordon.desktop.state.DocumentState.Phase.DONE;

import cordon.engine.plugin.Installation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JTable;

/**
 * The manual's three walk-throughs, with no YAML typed. The tests check their ends, and the tour takes their pictures.
 *
 * @param stop is told the name of each moment that the manual shows
 */
record Journeys(Driver user, Hand hand, Path folder, Consumer<String> stop) {
    static final String SEIR = "SEIR with a latent period";

    /** Returns the weekly file that the manual prints, which was simulated with an R0 of 1.26 and 2% reported. */
    Path weeklyFile() throws IOException {
        String page = Files.readString(Installation.examples().resolveSibling("docs/weekly-data.md"));
        return Files.writeString(folder.resolve("flu.csv"), page.replaceFirst("(?s).*?# flu\\.csv\\n(.*?)```.*", "$1"));
    }

    void fromCasesToAReport() throws IOException {
        user.drop(weeklyFile());
        hand.clicks++;
        user.find(JComponent.class, "Waiting table");
        stop.accept("data-start");
        hand.click(SEIR);
        user.find(JButton.class, "Sunday to Saturday (MMWR, as at the CDC)");
        reach("data-question");
        hand.click("Sunday to Saturday (MMWR, as at the CDC)");
        user.await(
                "the values",
                () -> user.look(JButton.class, "Use this data").orElseThrow().isEnabled());
        reach("data-read");
        hand.click("Use this data");
        user.find(JComponent.class, "share");
        user.settle(DONE);
        hand.enter("Population", "2,000,000");
        hand.enter("sigma", "2 days");
        hand.enter("gamma", "3 days");
        hand.tab("Fit");
        reach("data-choices");
        hand.click("Start the fit");
        user.find(JButton.class, "Apply");
        reach("data-verdict");
        hand.click("Apply");
        hand.tab("Curves");
        user.settle(DONE);
        hand.drag(hand.at("Add a lockdown", 0.5), hand.at("Timeline", 0.4));
        hand.enter("Transmission removed", "20");
        reach("data-lockdown");
        hand.tab("Compare");
        hand.enter("Variant's name", "lockdown");
        user.find(JTable.class, "Averted");
        reach("data-averted");
        user.answer = folder.resolve("report.html");
        hand.click("File menu", "Export menu", "Report as HTML...");
        user.await("the report", () -> Files.exists(user.answer));
    }

    void drawSirs() {
        hand.click("Draw your own model", "Add a compartment...");
        hand.enter("Name", "R");
        hand.drag(hand.box(0), hand.box(1));
        user.find(JComponent.class, "Rate");
        reach("draw-flow");
        hand.click("Add");
        hand.drag(hand.box(1), hand.box(2));
        hand.click("Add");
        hand.drag(hand.box(2), hand.box(0));
        hand.enter("Rate", "waning");
        user.settle(DONE);
        hand.enter("beta", "R0 2.5");
        hand.click("Forms of gamma", "Give a duration instead");
        hand.enter("1 / gamma", "5");
        hand.enter("waning", "90 days");
        reach("draw-sirs");
        hand.tab("Curves");
        hand.drag(hand.at("R0, by beta slider", 0.5), hand.at("R0, by beta slider", 0.6));
        hand.enter("Population", "5000");
        hand.choose("Method", "gillespie");
        hand.enter("Replicates", "100");
        reach("draw-gillespie");
    }

    /** The tables are made up: a town whose young have most of the contacts. */
    void whoFirst() throws IOException {
        user.answer = Files.writeString(
                folder.resolve("ages.csv"),
                IntStream.range(0, 16)
                        .mapToObj(band -> (band == 15 ? "75+" : 5 * band + "-" + (5 * band + 4)) + ","
                                + (7000 - 100 * band) + "\n")
                        .collect(Collectors.joining("", "age,people\n", "")));
        user.answers = List.of(
                matrix("town_home.csv", (i, j) -> i.equals(j) ? 1.0 : 0.2),
                matrix("town_school.csv", (i, j) -> i < 4 && j < 4 ? 2.0 : 0),
                matrix("town_work.csv", (i, j) -> Math.min(i, j) > 3 && Math.max(i, j) < 13 ? 0.5 : 0));
        hand.click(SEIR, "Groups", "Load a population by age...");
        user.find(JButton.class, "Load");
        reach("ages-population");
        hand.click("Load", "Change the contacts", "Load contact matrices...");
        user.find(JComponent.class, "Keep R0 as it is");
        hand.click("Load");
        hand.at("work", 0.5);
        reach("ages-contacts");
        hand.click("Add a vaccination");
        hand.enter("Doses a day", "400");
        hand.click("65+ first");
        reach("ages-vaccination");
        hand.click("Done");
        hand.tab("Compare");
        hand.enter("Variant's name", "old first");
        hand.click("Variant old first", "Duplicate", "Variant old first 2", "Rename or edit...");
        hand.enter("Name", "young first");
        hand.tab("Curves");
        user.settle(DONE);
        hand.click("Policy Vaccination (young first)", "0-19 first", "Done");
        hand.tab("Compare");
        reach("ages-compare");
    }

    private Path matrix(String name, BiFunction<Integer, Integer, Double> contacts) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                IntStream.range(0, 16)
                        .mapToObj(i -> IntStream.range(0, 16)
                                .mapToObj(j -> contacts.apply(i, j).toString())
                                .collect(Collectors.joining(",", "", "\n")))
                        .collect(Collectors.joining()));
    }

    private void reach(String moment) {
        user.settle(DONE);
        stop.accept(moment);
    }
}
