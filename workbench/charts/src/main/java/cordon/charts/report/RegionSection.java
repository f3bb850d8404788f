package cordon.charts.report;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.tag;

import cordon.charts.map.MapStrip;
import cordon.charts.map.Outlines;
import cordon.charts.map.RegionScale;
import cordon.charts.map.RegionValues;
import cordon.engine.common.problem.Wording;
import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.model.Strata;
import cordon.engine.results.DistributionSummary;
import cordon.engine.results.ExperimentResults;
import cordon.engine.results.VariantResult;
import cordon.engine.scenario.Scenario;
import j2html.TagCreator;
import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The part of a report that shows where: maps over time, maps of the totals that name each region on pointing, and a table. */
record RegionSection(ExperimentResults results) {
    private static final int WIDTH = 500;
    private static final int MOST_VARIANTS = 6;
    private static final int MOST_ROWS = 120;
    private static final int LEGEND_STEPS = 50;

    DomContent content() {
        return MapStrip.usual(results)
                .map(usual -> HtmlParts.section(
                        "By region",
                        HtmlParts.note(
                                "Each scale holds for the whole run. Point at a region in the maps of the last day for its name and value."),
                        HtmlParts.drawn(() -> HtmlParts.picture(MapStrip.draw(usual), usual.title(), true)),
                        div().withClass("charts").with(totals().map(RegionSection::svg)),
                        table()))
                .orElse(each());
    }

    private Stream<RegionValues> totals() {
        Scenario baseline = results.baseline().scenario();
        Series total = baseline.model().transmits()
                ? Series.named("cum_infections", baseline.description())
                : RegionValues.usualSeries(results.baseline());
        return IntStream.range(0, Math.min(MOST_VARIANTS, results.outcomes().size()))
                .filter(variant ->
                        results.outcomes().get(variant).scenario().strata().hasRegions())
                .mapToObj(variant ->
                        new RegionValues(results, new RegionValues.Choice(total, variant, variant > 0, true)));
    }

    private static DomContent svg(RegionValues values) {
        Outlines outlines = Outlines.of(values.scenario());
        RegionScale scale = values.scale();
        int day = values.scenario().calendar().lastDay();
        int height = (int) Math.min(WIDTH, WIDTH / outlines.aspect());
        ContainerTag<?> svg = tag("svg")
                .attr("viewBox", "0 0 " + WIDTH + " " + (height + 44))
                .attr("role", "img")
                .attr("aria-label", values.title());
        Map<Integer, Shape> shapes = outlines.fitted(WIDTH, height);
        svg.with(tag("g").attr("stroke", "#59636e")
                .attr("stroke-width", shapes.size() > 500 ? "0.1" : "0.4")
                .attr("fill-rule", "evenodd")
                .with(shapes.entrySet().stream()
                        .map(shape -> tag("path")
                                .attr("d", path(shape.getValue()))
                                .attr("fill", hex(scale.colour(values.on(shape.getKey(), day))))
                                .with(tag("title").withText(values.describe(shape.getKey(), day))))));
        for (int step = 0; step < LEGEND_STEPS; step++) {
            svg.with(tag("rect")
                    .attr("x", 50 + 8 * step)
                    .attr("y", height + 10)
                    .attr("width", 9)
                    .attr("height", 12)
                    .attr("fill", hex(scale.at((step + 0.5) / LEGEND_STEPS))));
        }
        scale.ticks()
                .forEach(tick -> svg.with(tag("text")
                        .attr("x", Math.round(50 + 8 * LEGEND_STEPS * scale.place(tick)))
                        .attr("y", height + 36)
                        .attr("text-anchor", "middle")
                        .attr("font-size", 11)
                        .withText(scale.spell(tick))));
        return div(
                TagCreator.p(TagCreator.strong(
                        values.title() + ", on " + values.scenario().calendar().describe(day))),
                svg);
    }

    private static String path(Shape shape) {
        StringBuilder path = new StringBuilder();
        double[] point = new double[6];
        for (PathIterator steps = shape.getPathIterator(null); !steps.isDone(); steps.next()) {
            int kind = steps.currentSegment(point);
            path.append(
                    kind == PathIterator.SEG_CLOSE
                            ? "Z"
                            : (kind == PathIterator.SEG_MOVETO ? "M" : " ") + Math.round(10 * point[0]) / 10.0 + ","
                                    + Math.round(10 * point[1]) / 10.0);
        }
        return path.toString();
    }

    private static String hex(Color colour) {
        return String.format(Locale.ROOT, "#%06x", colour.getRGB() & 0xFFFFFF);
    }

    private DomContent table() {
        VariantResult baseline = results.baseline();
        Scenario scenario = baseline.scenario();
        Map<String, String> totals = new LinkedHashMap<>(Map.of("attack_rate", "Attack rate"));
        totals.put("total_infections", "Infections");
        scenario.description().outcomes().forEach((name, label) -> totals.put("total_" + name, label));
        BiFunction<Integer, String, DistributionSummary> metric =
                (region, name) -> DistributionSummary.of(baseline.metrics()
                        .get(new Strata.Label(scenario.regions().name(region), "all"), name)
                        .orElseThrow());
        double[] infections = IntStream.range(0, scenario.regions().count())
                .mapToDouble(region -> metric.apply(region, "total_infections").mean())
                .toArray();
        List<List<String>> rows = IntStream.range(0, infections.length)
                .boxed()
                .sorted(Comparator.comparingDouble(region -> -infections[region]))
                .limit(MOST_ROWS)
                .map(region -> Stream.concat(
                                Stream.of(
                                        scenario.shapes()
                                                .title(
                                                        region,
                                                        scenario.regions().name(region)),
                                        Wording.figure(scenario.initial()
                                                .size(scenario.strata().part(region, Groups.ALL)))),
                                totals.keySet().stream()
                                        .map(name -> name.equals("attack_rate")
                                                ? HtmlParts.interval(metric.apply(region, name), 100, "%")
                                                : HtmlParts.interval(metric.apply(region, name), 1, "")))
                        .toList())
                .toList();
        return TagCreator.details(
                        TagCreator.summary(
                                rows.size() < infections.length
                                        ? "The baseline in the " + rows.size()
                                                + " regions with most infections; metrics.csv has all"
                                        : "The baseline in each region"),
                        HtmlParts.table(
                                "lr",
                                Stream.concat(Stream.of("Region", "Residents"), totals.values().stream())
                                        .toList(),
                                rows))
                .withCondOpen(rows.size() <= 20);
    }
}
