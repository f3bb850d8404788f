package cordon.app.run;

import cordon.app.TaskSettings;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.FileLocator;
import cordon.engine.io.Sha256;
import cordon.engine.io.output.JsonFile;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.FitContext;
import cordon.engine.plan.PosteriorDraws;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.ScenarioFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A fit's folder, whose draws a run takes its values from. */
public record PosteriorFolder(Path folder, FileLocator storage) {
    /** Returns a scenario's variants, each replicate of which takes its values from a draw. */
    Experiment experiment(ScenarioFile file, TaskSettings settings) {
        PosteriorDraws draws = draws();
        return settings.prepare(draws.withReplicates(file)).over(draws);
    }

    private PosteriorDraws draws() {
        PosteriorDraws draws =
                PosteriorDraws.read(stored(PosteriorDraws.FILE).orElse(folder.resolve(PosteriorDraws.FILE)));
        try {
            List<String> particles = stored("fit.json").isEmpty()
                    ? List.of()
                    : JsonFile.texts(stored("fit.json").orElseThrow(), "particles");
            return particles.isEmpty()
                    ? draws
                    : draws.withParticles((int) new Scalar(particles.get(0), false, Location.of(shown("fit.json")))
                            .whole("particles", 1, Limits.PARTICLES));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the names of the files that are read. */
    List<String> inputs() {
        return Stream.of(PosteriorDraws.FILE, "fit.json")
                .filter(name -> stored(name).isPresent())
                .map(this::shown)
                .toList();
    }

    /** Returns warnings if the fit did not converge, or was of a scenario with other values than this one. */
    List<Problem> warnings(ScenarioFile scenario) throws IOException {
        Path summary = stored("fit.json").orElse(null);
        if (summary == null) {
            return List.of();
        }
        Problems problems = new Problems();
        Location at = Location.of(shown("fit.json"));
        if (JsonFile.texts(summary, "converged").contains("false")) {
            problems.warn(at, "this fit did not converge, so the intervals that come from it cannot be relied on", "");
        }
        if (JsonFile.texts(summary, "fits_data").contains("false")) {
            problems.add(
                    Problem.note(at, "the model does not fit the data of this fit, so its intervals are too narrow"));
        }
        Scenario known = scenario.baseline();
        if (known.source().has("as_of")
                && JsonFile.texts(summary, "last_observed_day").stream()
                        .anyMatch(day ->
                                Double.parseDouble(day) > known.lastObserved().orElse(0))) {
            problems.warn(
                    at, "this fit has seen data that were not yet known as of that date", "Fit with the same --as-of.");
        }
        List<String> fitted = JsonFile.texts(summary, "context");
        List<String> differing =
                fitted.isEmpty() ? List.of() : FitContext.differences(fitted, draws().context(scenario));
        if (!differing.isEmpty()) {
            problems.warn(
                    at,
                    "the fit had other values for " + Wording.list(differing)
                            + ", so its draws may not suit this scenario",
                    "The scenario as it was fitted is " + shown("fitted.yaml") + ".");
        }
        if (JsonFile.texts(summary, "scripts_sha256").stream()
                .anyMatch(hash -> !hash.equals(FitContext.scriptsSha256(known)))) {
            problems.add(
                    Problem.note(
                            at,
                            "the fit had other scripts, so its draws suit these only if they do the same on the days that were observed"));
        }
        return problems.warnings();
    }

    /** Returns what {@code run.json} says of it. */
    Map<String, String> record() throws IOException {
        return new TreeMap<>(Map.of(
                "draws",
                shown(PosteriorDraws.FILE),
                "sha256",
                Sha256.of(stored(PosteriorDraws.FILE).orElseThrow())));
    }

    private Optional<Path> stored(String name) {
        return storage.find(folder.resolve(name)).filter(Files::isRegularFile);
    }

    private String shown(String name) {
        return Wording.path(folder.resolve(name));
    }
}
