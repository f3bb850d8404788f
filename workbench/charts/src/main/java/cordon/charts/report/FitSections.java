package cordon.charts.report;

import static j2html.TagCreator.each;
import static j2html.TagCreator.p;

import cordon.analysis.fit.FitResults;
import cordon.analysis.fit.FitSettings;
import cordon.analysis.fit.Marginal;
import cordon.analysis.fit.Prediction;
import cordon.analysis.fit.Sampling;
import cordon.analysis.fit.Unknown;
import cordon.charts.FitCharts;
import cordon.charts.Theme;
import cordon.engine.problem.Words;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;

/** The parts of the report that only a fit has. */
record FitSections(FitResults fit, int threads) {
    private static final int MOST_CHARTS = 60;

    DomContent verdict() {
        double coverage = Prediction.coverage(fit.predictions());
        return Page.verdict(
                fit.verdict(),
                fit.isSound(),
                p(Words.figure(100 * coverage)
                        + "% of the observations are inside their 95% predictive interval, and the best "
                        + "log-likelihood is " + Words.tenths(fit.logLikelihood())
                        + ". Convergence says that the computation is sound, not that the model is right."));
    }

    DomContent data() {
        FitCharts charts = new FitCharts(fit, Theme.LIGHT);
        List<Prediction> series = fit.predictions().stream()
                .filter(prediction -> prediction.observed().survey().isEmpty())
                .toList();
        return series.isEmpty()
                ? each()
                : Page.section(
                        "The data against the model",
                        Page.note(
                                "The bands hold 50% and 95% of what the fitted model predicts for an observation, its noise included."
                                        + more(series.size())),
                        Page.charts(
                                series.stream()
                                        .limit(MOST_CHARTS)
                                        .<Supplier<JFreeChart>>map(prediction -> () -> charts.prediction(prediction))
                                        .toList(),
                                false,
                                threads));
    }

    DomContent parameters() {
        List<Unknown> unknowns = fit.settings().unknowns();
        List<List<String>> rows = new ArrayList<>();
        for (int u = 0; u < unknowns.size(); u++) {
            Unknown unknown = unknowns.get(u);
            int index = u;
            rows.add(Stream.concat(
                            Stream.of(
                                    unknown.address().text(),
                                    Words.range(unknown.bounds()),
                                    unknown.prior().toString(),
                                    Words.rounded(fit.best().get(u))),
                            fit.sampling().stream()
                                    .flatMap(sampling ->
                                            cells(sampling.marginals().get(index))))
                    .toList());
        }
        fit.sampling()
                .flatMap(Sampling::r0)
                .ifPresent(r0 -> rows.add(
                        Stream.concat(Stream.of("R0", "", "", ""), cells(r0)).toList()));
        List<String> header =
                List.of("Address", "Bounds", "Prior", "Best", "Mean (95% interval)", "R-hat", "Bulk ESS", "Tail ESS");
        return Page.section(
                "What was fitted",
                Page.table("lllr", header.subList(0, rows.get(0).size()), rows),
                fit.sampling().map(this::chains).orElse(each()));
    }

    /** Returns how the fit was done, as rows of a table. */
    List<List<String>> method() {
        FitSettings settings = fit.settings();
        return List.of(
                List.of("Optimizer", FitSettings.id(settings.optimizer())),
                List.of(
                        "Sampler",
                        FitSettings.id(settings.sampler())
                                + fit.sampling()
                                        .map(sampling -> ": " + Words.count(settings.chains(), "chain") + " of "
                                                + Words.count(settings.draws(), "draw") + ", one from every "
                                                + Words.count(sampling.thin(), "iteration") + ", after "
                                                + Words.figure(sampling.warmup()) + " of warm-up")
                                        .orElse("")),
                List.of(
                        "Work",
                        Words.count(fit.evaluations(), "evaluation") + ", of which "
                                + Words.figure((double) fit.failures()) + " failed"));
    }

    private DomContent chains(Sampling sampling) {
        FitCharts charts = new FitCharts(fit, Theme.LIGHT);
        List<Supplier<JFreeChart>> pairs = IntStream.range(
                        0, Math.min(MOST_CHARTS, sampling.marginals().size()))
                .boxed()
                .flatMap(u -> Stream.<Supplier<JFreeChart>>of(
                        () -> charts.trace(sampling.marginals().get(u)),
                        () -> charts.density(
                                sampling.marginals().get(u),
                                fit.settings().unknowns().get(u))))
                .toList();
        return each(
                Page.note(
                        "Chains that have converged overlap, and show no trend. A prior is drawn only where the posterior lies, and at half its height."
                                + more(sampling.marginals().size())),
                Page.charts(pairs, true, threads));
    }

    private static String more(int count) {
        return count > MOST_CHARTS ? " The first " + MOST_CHARTS + " of " + count + " are drawn." : "";
    }

    private static Stream<String> cells(Marginal marginal) {
        return Stream.of(
                Page.interval(marginal.spread(), 1, ""),
                Words.thousandths(marginal.convergence().rhat()),
                Words.figure(marginal.convergence().bulk()),
                Words.figure(marginal.convergence().tail()));
    }
}
