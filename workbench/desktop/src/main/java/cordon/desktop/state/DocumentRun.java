package cordon.desktop.state;

import cordon.analysis.AnalysisSections;
import cordon.desktop.edit.Draft;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.SourceText;
import cordon.engine.common.problem.Wording;
import cordon.engine.intervention.ScriptConsole;
import cordon.engine.io.InputFiles;
import cordon.engine.io.yaml.Node;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.ExperimentRunner;
import cordon.engine.plan.Plan;
import cordon.engine.plan.VariedPlan;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.results.ExperimentResults;
import cordon.engine.results.TrackedSeries;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import cordon.engine.scenario.write.ScenarioRewriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One reading and run of a scenario's texts, which is done off the event thread.
 *
 * @param texts those that are open; any other is read from the disk
 * @param trusted the scripts that the user wrote here, or has agreed to
 * @param flags changes from the command line that are yet to be written into the text
 * @param fresh whether files that were read before must be read again
 * @param posterior the fit whose bands are wanted
 */
record DocumentRun(
        Workspace workspace,
        PluginRegistry registry,
        Path path,
        Map<Path, String> texts,
        Set<Path> trusted,
        List<ValueChange> flags,
        List<Path> dataFolders,
        DocumentState before,
        boolean quick,
        boolean rt,
        boolean fresh,
        Optional<AppliedFit> posterior) {
    /**
     * How far it has got.
     *
     * @param loaded the texts that were read from the disk
     * @param known the scripts that were found to be trusted
     * @param flagged the scenario's text with the flags written into it, if there were any
     */
    record Step(
            DocumentState state,
            Map<Path, String> loaded,
            Set<Path> known,
            Optional<String> flagged,
            List<ScriptConsole.Line> printed) {}

    Step run(BackgroundJob.Progress<Step> progress) {
        Map<Path, String> all = new LinkedHashMap<>(texts);
        Map<Path, String> loaded = new LinkedHashMap<>();
        Set<Path> known = new HashSet<>();
        Optional<String> flagged = Optional.empty();
        DocumentState state = before;
        ScriptConsole console = new ScriptConsole();
        try {
            if (!all.containsKey(path)) {
                loaded.put(
                        path,
                        new InputFiles(path, List.of())
                                .text(path, Location.of(path.toString()))
                                .text());
                all.putAll(loaded);
            }
            ScenarioFile file = read(all, flags, before.file().filter(earlier -> !fresh));
            if (!flags.isEmpty()) {
                flagged = Optional.of(ScenarioRewriter.of(file, List.of()));
                all.put(path, flagged.get());
                file = read(all, List.of(), Optional.of(file));
            }
            file.scripts().stream()
                    .filter(script -> !all.containsKey(Draft.pathOf(script)))
                    .forEach(script -> loaded.put(Draft.pathOf(script), script.text()));
            List<SourceText> doubtful = file.scripts().stream()
                    .filter(script -> !trusted.contains(Draft.pathOf(script)))
                    .toList();
            List<SourceText> unknown = doubtful.isEmpty() ? List.of() : workspace.trust.unknown(doubtful);
            doubtful.stream()
                    .filter(script -> !unknown.contains(script))
                    .forEach(script -> known.add(Draft.pathOf(script)));
            state = before.read(file, unknown);
            if (unknown.isEmpty()) {
                if (!quick) {
                    progress.show(new Step(state, loaded, known, flagged, List.of()));
                }
                state = execute(file, state, console, progress);
            }
        } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
            state = state.in(DocumentState.Phase.FAILED, Notice.problems(e, path.toString()));
        }
        return new Step(state, loaded, known, flagged, console.close());
    }

    private ScenarioFile read(Map<Path, String> all, List<ValueChange> changes, Optional<ScenarioFile> earlier) {
        return ScenarioFile.parse(all, path, registry, changes, dataFolders, earlier.orElse(null));
    }

    private DocumentState execute(
            ScenarioFile file, DocumentState state, ScriptConsole console, BackgroundJob.Progress<Step> progress) {
        if (!quick) {
            AnalysisSections.check(file);
        }
        Experiment experiment = Experiment.prepare(
                file,
                workspace.scriptTimeout,
                before.experiment().map(Experiment::plans).orElse(List.of()),
                console);
        long began = System.nanoTime();
        List<String> sinceFit = posterior.map(fit -> fit.changedIn(file)).orElse(List.of());
        Optional<Experiment> projection = posterior
                .filter(fit -> sinceFit.isEmpty())
                .map(fit -> Experiment.prepare(
                                fit.draws().withReplicates(file),
                                workspace.scriptTimeout,
                                experiment.plans(),
                                console.forOtherPlans())
                        .over(fit.draws()));
        if (projection.isPresent()) {
            // The draws' runs print nothing, so the scenario's own values are run for the console.
            experiment.plans().stream()
                    .filter(plan -> plan.scenario().scriptFiles().mention("print"))
                    .forEach(plan -> plan.run(1, TrackedSeries.of(List.of())));
        }
        long runs = projection.orElse(experiment).runs();
        AtomicLong done = new AtomicLong();
        ExperimentResults results = new ExperimentRunner(projection.orElse(experiment)).preview(rt, () -> {
            long count = done.incrementAndGet();
            progress.say(count + " / " + runs, (double) count / (double) runs);
        });
        Duration took = Duration.ofNanos(System.nanoTime() - began);
        return state.ran(
                experiment,
                sinceFit.isEmpty()
                        ? results.withWarnings(
                                posterior.map(fit -> fit.doubts(file)).orElse(List.of()))
                        : results.withWarnings(List.of(Problem.warning(
                                file.yaml().at("fit"),
                                "the fit's bands are left out, because " + Wording.list(sinceFit)
                                        + " changed after the fit",
                                "Keep the change as a variant, undo it, fit again, or untick Fit's bands."))),
                quick ? before.wholeInputs() : wholeInputs(experiment),
                quick,
                took,
                projection,
                hasMap(experiment));
    }

    /** Finding out starts a simulation, so that is done only for another model or other options. */
    private boolean hasMap(Experiment experiment) {
        Function<Experiment, List<String>> kind = of -> Stream.of("model", "options")
                .map(key -> of.file().yaml().get(key).map(Node::inline).orElse(""))
                .toList();
        return before.experiment().map(kind).equals(Optional.of(kind.apply(experiment)))
                ? before.hasMap()
                : experiment.baseline().scenario().strata().hasRegions()
                        || experiment.baseline().hasLayout();
    }

    private static Set<String> wholeInputs(Experiment experiment) {
        Set<String> whole = new HashSet<>();
        for (Plan plan : experiment.plans()) {
            plan.scenario().inputs().forEach((name, value) -> {
                Address address = new Address(name, List.of("inputs", name), Location.of(name));
                if (value == Math.rint(value)
                        && !plan.scenario().scripts().isEmpty()
                        && !whole.contains(name)
                        && new VariedPlan(experiment.file(), plan, List.of(address))
                                .takesWholeNumbers(0, value + 0.37)) {
                    whole.add(name);
                }
            });
        }
        return whole;
    }
}
