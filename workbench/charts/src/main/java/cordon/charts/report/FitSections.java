package cordon.charts.report;

import static j2html.TagCreator.each;
import static j2html.TagCreator.p;

import cordon.analysis.filter.FilterResults;
import cordon.analysis.inference.FitResults;
import cordon.analysis.inference.FitSettings;
import cordon.analysis.inference.FittedParameter;
import cordon.analysis.inference.Marginal;
import cordon.analysis.inference.PosteriorPredictive;
import cordon.analysis.inference.PosteriorSample;
import cordon.charts.FilterCharts;
import cordon.charts.FitCharts;
import cordon.charts.Theme;
import cordon.engine.common.problem.Wording;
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
        double coverage = PosteriorPredictive.coverage(fit.predictions());
        return HtmlParts.verdict(
                fit.verdict(),
                fit.isSound(),
                p(
                        Wording.percent(coverage)
                                + " of the observations are inside their 95% predictive interval, and the best "
                                + "log-likelihood is " + Wording.tenths(fit.logLikelihood())
                                + ". Convergence says that the computation is sound. A model that fits its data may still be wrong about what is not observed."));
    }

    DomContent data() {
        FitCharts charts = new FitCharts(fit, Theme.LIGHT);
        List<PosteriorPredictive> series = fit.predictions().stream()
                .filter(prediction -> prediction.observed().data().survey().isEmpty())
                .toList();
        return series.isEmpty()
                ? each()
                : HtmlParts.section(
                        "The data against the model",
                        HtmlParts.note(
                                "The bands hold 50% and 95% of what the fitted model predicts for an observation, its noise included."
                                        + (fit.filtered().isPresent()
                                                ? " Each is predicted from the observations before it."
                                                : "")
                                        + more(series.size())),
                        HtmlParts.charts(
                                series.stream()
                                        .limit(MOST_CHARTS)
                                        .<Supplier<JFreeChart>>map(prediction -> () -> charts.prediction(prediction))
                                        .toList(),
                                false,
                                threads),
                        HtmlParts.note(
                                "Residuals say how far each observation is from the best values, in standard deviations. The band should hold 95% of them, and the line, their mean in each week, should keep crossing 0."),
                        HtmlParts.charts(
                                charts.residualsBySeries().stream()
                                        .limit(MOST_CHARTS)
                                        .<Supplier<JFreeChart>>map(entry -> () -> charts.residuals(entry))
                                        .toList(),
                                false,
                                threads),
                        fit.filtered().map(this::filtered).orElse(each()));
    }

    private DomContent filtered(FilterResults filters) {
        return each(
                HtmlParts.note(
                        "Each band below is the filtered state: it is given the data up to its day, and is without their noise. "
                                + filters.describe() + "."),
                HtmlParts.charts(
                        new FilterCharts(filters, Theme.LIGHT)
                                .all().stream()
                                        .<Supplier<JFreeChart>>map(chart -> () -> chart)
                                        .toList(),
                        false,
                        threads));
    }

    DomContent parameters() {
        List<FittedParameter> parameters = fit.settings().parameters();
        List<List<String>> rows = new ArrayList<>();
        for (int u = 0; u < parameters.size(); u++) {
            FittedParameter unknown = parameters.get(u);
            int index = u;
            rows.add(Stream.concat(
                            Stream.of(
                                    unknown.address().text(),
                                    Wording.range(unknown.bounds()),
                                    unknown.prior().toString(),
                                    Wording.rounded(fit.best().get(u))),
                            fit.sampling().stream()
                                    .flatMap(sampling ->
                                            cells(sampling.marginals().get(index))))
                    .toList());
        }
        fit.sampling()
                .flatMap(PosteriorSample::r0)
                .ifPresent(r0 -> rows.add(
                        Stream.concat(Stream.of("R0", "", "", ""), cells(r0)).toList()));
        List<String> header =
                List.of("Address", "Bounds", "Prior", "Best", "Mean (95% interval)", "R-hat", "Bulk ESS", "Tail ESS");
        return HtmlParts.section(
                "What was fitted",
                HtmlParts.table("lllr", header.subList(0, rows.get(0).size()), rows),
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
                                        .map(sampling -> sampling.worth().isPresent()
                                                ? ": "
                                                        + Wording.count(
                                                                (long) settings.chains() * settings.draws(), "draw")
                                                        + " from a normal approximation, picked by importance weights"
                                                : ": " + Wording.count(settings.chains(), "chain") + " of "
                                                        + Wording.count(settings.draws(), "draw") + ", one from every "
                                                        + Wording.count(sampling.thin(), "iteration") + ", after "
                                                        + Wording.figure(sampling.warmup()) + " of warm-up")
                                        .orElse("")
                                + (fit.filtered().isPresent()
                                        ? ", with " + Wording.count(fit.particles(), "particle")
                                        : "")),
                List.of(
                        "Work",
                        Wording.count(fit.evaluations(), "evaluation") + ", of which "
                                + Wording.figure((double) fit.failures()) + " failed"));
    }

    private DomContent chains(PosteriorSample sampling) {
        FitCharts charts = new FitCharts(fit, Theme.LIGHT);
        List<Supplier<JFreeChart>> pairs = IntStream.range(
                        0, Math.min(MOST_CHARTS, sampling.marginals().size()))
                .boxed()
                .flatMap(u -> Stream.<Supplier<JFreeChart>>of(
                        () -> charts.trace(sampling.marginals().get(u)),
                        () -> charts.density(
                                sampling.marginals().get(u),
                                fit.settings().parameters().get(u))))
                .toList();
        return each(
                HtmlParts.note(
                        "Chains that have converged overlap, and show no trend. A prior is drawn only where the posterior lies, and at half its height."
                                + more(sampling.marginals().size())),
                HtmlParts.charts(pairs, true, threads));
    }

    private static String more(int count) {
        return count > MOST_CHARTS ? " The first " + MOST_CHARTS + " of " + count + " are drawn." : "";
    }

    private static Stream<String> cells(Marginal marginal) {
        return Stream.of(
                HtmlParts.interval(marginal.spread(), 1, ""),
                marginal.rhat(),
                Wording.figure(marginal.convergence().bulk()),
                marginal.rhat().isEmpty()
                        ? ""
                        : Wording.figure(marginal.convergence().tail()));
    }
}
