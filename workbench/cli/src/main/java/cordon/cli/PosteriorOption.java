package cordon.cli;

import cordon.engine.Draws;
import cordon.engine.data.InputFiles;
import cordon.engine.data.Sha256;
import cordon.engine.output.Json;
import cordon.engine.problem.Location;
import cordon.engine.problem.Problem;
import cordon.engine.reader.Change;
import cordon.engine.reader.ScenarioFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A fit's folder, whose draws a run takes its values from. */
record PosteriorOption(Path folder) {
    /** Returns a scenario with a replicate for each draw that is to be run, unless it says how many itself. */
    ScenarioFile withReplicates(ScenarioFile file, Draws draws) {
        if (file.baseline().replicates() > 1
                || file.flags().stream()
                        .anyMatch(flag -> flag.address().section().equals("replicates"))) {
            return file;
        }
        Change count = Change.parse("replicates=" + Math.min(draws.size(), Draws.USUAL), Location.of("--posterior"));
        return file.withText(
                file.source().text(),
                Stream.concat(file.flags().stream(), Stream.of(count)).toList());
    }

    Path file() {
        return folder.resolve(Draws.FILE);
    }

    /** Returns a warning if the fit's own summary says that it did not converge. */
    List<Problem> warnings() throws IOException {
        Path summary = folder.resolve("fit.json");
        return Files.isRegularFile(summary) && Json.texts(summary, "converged").contains("false")
                ? List.of(Problem.warning(
                        Location.of(InputFiles.shown(summary)),
                        "this fit did not converge, so the intervals that come from it cannot be relied on",
                        ""))
                : List.of();
    }

    /** Returns what {@code run.json} says of it. */
    Map<String, String> record() throws IOException {
        return new TreeMap<>(
                Map.of("draws", InputFiles.shown(file()), "sha256", Sha256.of(Files.readAllBytes(file()))));
    }
}
