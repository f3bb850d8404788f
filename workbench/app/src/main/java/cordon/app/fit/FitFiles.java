package cordon.app.fit;

import cordon.analysis.inference.FitResults;
import cordon.analysis.inference.FitSettings;
import cordon.analysis.inference.Marginal;
import cordon.analysis.inference.PosteriorPredictive;
import cordon.analysis.inference.PosteriorSample;
import cordon.analysis.inference.mcmc.Convergence;
import cordon.app.ObservationCells;
import cordon.app.filter.FilterTask;
import cordon.engine.common.problem.Problem;
import cordon.engine.io.output.CsvWriter;
import cordon.engine.io.output.JsonFile;
import cordon.engine.io.output.ResultFolder;
import cordon.engine.plan.FitContext;
import cordon.engine.plan.PosteriorDraws;
import cordon.engine.results.DistributionSummary;
import cordon.engine.results.PartColumns;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.write.ScenarioRewriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes a fit's tables, its summary and its scenario. */
final class FitFiles {
    private FitFiles() {}

    static void write(FitResults fit, ResultFolder folder) throws IOException {
        JsonFile.write(folder.file("fit.json"), summary(fit));
        Files.writeString(
                folder.file("fitted.yaml"),
                ScenarioRewriter.movedTo(fit.file().withText(fit.fittedText(), List.of()), folder.target(), Map.of()));
        predictive(fit, folder.file("predictive.csv"));
        if (fit.filtered().isPresent()) {
            FilterTask.writeSeries(fit.filtered().get(), folder);
        }
        if (fit.sampling().isPresent()) {
            posterior(fit.sampling().get(), folder.file("posterior.csv"));
            draws(fit.sampling().get(), folder.file(PosteriorDraws.FILE));
        }
    }

    private static Map<String, Object> summary(FitResults fit) {

        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("format", 1);
        summary.put("verdict", fit.verdict());
        fit.sampling().ifPresent(sampling -> {
            summary.put("converged", sampling.converged());
            summary.put("max_rhat", sampling.maxRhat());
            summary.put("min_ess", sampling.minEss());
            summary.put("min_ess_tail", sampling.minTailEss());
            summary.put("warmup", sampling.warmup());
            summary.put("thin", sampling.thin());
            summary.put("divergences", sampling.divergences());
            summary.put("context", fit.draws().context(fit.file()));
            summary.put("scripts_sha256", FitContext.scriptsSha256(fit.file().baseline()));
        });
        summary.put("fits_data", fit.goodness().fitsData());
        summary.put("misfits", fit.goodness().findings());
        fit.file().baseline().lastObserved().ifPresent(day -> summary.put("last_observed_day", day));
        summary.put("coverage", PosteriorPredictive.coverage(fit.predictions()));
        summary.put("best", fit.bestByAddress());
        summary.put("log_likelihood", fit.logLikelihood());
        fit.filtered().ifPresent(filters -> {
            summary.put("standard_error", filters.standardError().orElseThrow());
            summary.put("particles", fit.particles());
        });
        summary.put("log_posterior", fit.logPosterior());
        summary.put("optimizer", FitSettings.id(fit.settings().optimizer()));
        summary.put("sampler", FitSettings.id(fit.settings().sampler()));
        summary.put("evaluations", fit.evaluations());
        summary.put("failed_evaluations", fit.failures());
        summary.put("seconds", fit.seconds());
        summary.put("warnings", Problem.lines(fit.warnings()));
        return summary;
    }

    private static void posterior(PosteriorSample sampling, Path file) throws IOException {
        try (CsvWriter csv = new CsvWriter(
                file, List.of("address", "mean", "sd", "q025", "q50", "q975", "rhat", "ess_bulk", "ess_tail"))) {
            for (Marginal marginal : Stream.concat(sampling.marginals().stream(), sampling.r0().stream())
                    .toList()) {
                Convergence convergence = marginal.convergence();
                csv.text(marginal.name())
                        .numbers(marginal.spread().meanSdAndInterval())
                        .number(convergence.rhat())
                        .number(convergence.bulk())
                        .number(convergence.tail())
                        .endRow();
            }
        }
    }

    private static void draws(PosteriorSample sampling, Path file) throws IOException {
        List<Marginal> columns = Stream.concat(Stream.of(sampling.logPosterior()), sampling.marginals().stream())
                .toList();
        try (CsvWriter csv = new CsvWriter(
                file,
                Stream.concat(Stream.of("chain", "draw"), columns.stream().map(Marginal::name))
                        .toList())) {
            for (int chain = 0; chain < sampling.logPosterior().chains(); chain++) {
                int index = chain;
                List<double[]> values =
                        columns.stream().map(column -> column.chain(index)).toList();
                for (int draw = 0; draw < values.get(0).length; draw++) {
                    csv.number(chain + 1).number(draw + 1);
                    for (double[] column : values) {
                        csv.number(column[draw]);
                    }
                    csv.endRow();
                }
            }
        }
    }

    private static void predictive(FitResults fit, Path file) throws IOException {
        Scenario scenario = fit.file().baseline();
        try (CsvWriter csv = new CsvWriter(
                file,
                PartColumns.of(scenario)
                        .in(List.of(
                                "series", "group", "day", "date", "observed", "q025", "q25", "q50", "q75", "q975")))) {
            for (PosteriorPredictive prediction : fit.predictions()) {
                for (int p = 0; p < prediction.spreads().size(); p++) {
                    DistributionSummary spread = prediction.spreads().get(p);
                    ObservationCells.add(csv, prediction.observed(), p, scenario)
                            .number(spread.q025())
                            .number(spread.q25())
                            .number(spread.q50())
                            .number(spread.q75())
                            .number(spread.q975())
                            .endRow();
                }
            }
        }
    }
}
