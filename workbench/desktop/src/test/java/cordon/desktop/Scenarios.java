package cordon.desktop;

import cordon.engine.catalog.Catalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** Files and a workspace for the window's tests. */
final class Scenarios {
    static final String DECAY = """
            model: {compartments: [S, I, R], infected: [I], flows: [{from: S, to: I, rate: beta * force(I)}, {from: I, to: R, rate: 0.1}]}
            days: 60
            population: {<html>young: 600, old: 400}
            contacts: [[0.6, 0.4], [0.6, 0.4]]
            initial: {I: 10}
            parameters: {beta: 0.3}
            """;

    private Scenarios() {}

    static Workspace workspace(Path folder) {
        return new Workspace(
                Catalog.of(), new Trust(folder.resolve("home")), List.of(), List.of(), Duration.ofSeconds(30));
    }

    static Path write(Path folder, String yaml) throws IOException {
        return Files.writeString(folder.resolve("flu.yaml"), yaml);
    }

    /** Writes a scenario whose script leaves a file named "ran" behind. */
    static Path withScript(Path folder) throws IOException {
        Files.writeString(
                folder.resolve("policy.groovy"),
                "new File($/" + folder.resolve("ran") + "/$).text = ''\nlockdown from: 10, days: 20, reduce: 0.5");
        return write(folder, DECAY + "scripts: [policy.groovy]");
    }
}
