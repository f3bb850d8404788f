package cordon.cli;

import cordon.analysis.inference.FitResults;
import cordon.analysis.inference.Marginal;
import cordon.analysis.inference.PosteriorPredictive;
import cordon.analysis.inference.PosteriorSample;
import cordon.app.TaskOutput;
import cordon.app.fit.FitTask;
import cordon.engine.common.problem.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cordon fit}. */
@Command(
        name = "fit",
        description = "Fit a scenario to its observations, and write a report.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class FitCommand extends ShardableCommand<FitResults> {

    @Parameters(paramLabel = "SCENARIO", description = "The scenario's YAML file.")
    private Path scenario = Path.of("");

    @Option(names = "--resume", description = "Go on from the checkpoint of a fit that was stopped.")
    private boolean resume;

    @Override
    FitTask prepare(CommandContext context) {
        return FitTask.of(options.read(scenario, context), resume, context.settings(options));
    }

    @Override
    void summarise(TaskOutput<FitResults> output, Terminal terminal) {
        FitResults fit = output.results();
        terminal.verdict(fit.verdict(), fit.isSound());
        terminal.warn(output.warnings());
        List<List<String>> rows = new ArrayList<>();
        rows.add(
                fit.sampling().isEmpty()
                        ? List.of("", "Best")
                        : List.of("", "Best", "Mean", "95% interval", "R-hat", "ESS"));
        for (int u = 0; u < fit.best().size(); u++) {
            int index = u;
            rows.add(row(
                    fit.settings().parameters().get(u).address().text(),
                    Wording.rounded(fit.best().get(u)),
                    fit.sampling().map(sampling -> sampling.marginals().get(index))));
        }
        fit.sampling().flatMap(PosteriorSample::r0).ifPresent(r0 -> rows.add(row(r0.name(), "", Optional.of(r0))));
        terminal.say("");
        terminal.table("lrrlr", rows);
        terminal.say("\n  Log-likelihood " + Wording.tenths(fit.logLikelihood())
                + fit.filtered()
                        .map(filtered -> " by particles" + filtered.describeError())
                        .orElse("")
                + "; "
                + Wording.percent(PosteriorPredictive.coverage(fit.predictions()))
                + " of the observations are inside their 95% interval");
        terminal.say(
                "  " + Wording.count(fit.evaluations(), "evaluation") + " in " + Wording.tenths(fit.seconds()) + " s");
    }

    private static List<String> row(String name, String best, Optional<Marginal> posterior) {
        return Stream.concat(Stream.of(name, best), posterior.stream().flatMap(marginal -> marginal.cells().stream()))
                .toList();
    }
}
