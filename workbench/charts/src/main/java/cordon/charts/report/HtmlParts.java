package cordon.charts.report;

import static j2html.TagCreator.div;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.img;
import static j2html.TagCreator.p;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;

import cordon.charts.ChartSheet;
import cordon.engine.common.parallel.ParallelInOrder;
import cordon.engine.common.problem.Wording;
import cordon.engine.results.DistributionSummary;
import j2html.TagCreator;
import j2html.tags.DomContent;
import java.awt.image.BufferedImage;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;

/** The parts that the report is made of. */
final class HtmlParts {
    private static final int WIDTH = 520;
    private static final int HEIGHT = 270;

    private HtmlParts() {}

    static DomContent section(String title, DomContent... content) {
        return TagCreator.section(h2(title)).with(content);
    }

    /** Returns the box that a report opens with. */
    static DomContent verdict(String text, boolean sound, DomContent... more) {
        return div(TagCreator.strong(text)).with(more).withClasses("verdict", sound ? "good" : "bad");
    }

    static DomContent note(String text) {
        return p(text).withClass("note");
    }

    /** Returns a table. {@code alignments} has an l or an r for each column, and its last serves any more. */
    static DomContent table(String alignments, List<String> header, List<List<String>> rows) {
        IntFunction<String> side =
                c -> alignments.charAt(Math.min(c, alignments.length() - 1)) == 'r' ? "number" : "text";
        return div(TagCreator.table(
                        thead(tr().with(IntStream.range(0, header.size())
                                .mapToObj(c -> th(header.get(c)).withClass(side.apply(c))))),
                        tbody().with(rows.stream()
                                .map(row -> tr().with(IntStream.range(0, row.size())
                                        .mapToObj(c -> td(row.get(c)).withClass(side.apply(c))))))))
                .withClass("scroll");
    }

    /** Returns charts in two columns. */
    static DomContent charts(List<Supplier<JFreeChart>> charts, boolean low, int threads) {
        return drawn(() -> div().withClass("charts")
                .with(ParallelInOrder.list(
                        charts.size(),
                        threads,
                        c -> picture(
                                charts.get(c).get(), charts.size() == 1 ? 2 * WIDTH : WIDTH, low ? 180 : HEIGHT))));
    }

    /** Returns some pictures, or says that this machine cannot draw them. */
    static DomContent drawn(Supplier<DomContent> pictures) {
        try {
            return pictures.get();
        } catch (LinkageError | InternalError | RuntimeException cannotDraw) {
            if (cannotDraw instanceof CancellationException stopped) {
                throw stopped;
            }
            return note("The charts could not be drawn: " + cannotDraw);
        }
    }

    /** Returns a mean and, if the values differ, where 95% of them lie. */
    static String interval(DistributionSummary spread, double factor, String unit) {
        if (Double.isNaN(spread.mean())) {
            return "";
        }
        return Wording.figure(factor * spread.mean())
                + unit
                + (spread.sd() > 0
                        ? " (" + Wording.figure(factor * spread.q025()) + " to "
                                + Wording.figure(factor * spread.q975()) + ")"
                        : "");
    }

    private static DomContent picture(JFreeChart chart, int width, int height) {
        return picture(ChartSheet.alone(chart, width, height), chart.getTitle().getText(), width > WIDTH);
    }

    static DomContent picture(BufferedImage image, String title, boolean wide) {
        return img().withSrc("data:image/png;base64," + Base64.getEncoder().encodeToString(ChartSheet.png(image)))
                .withAlt(title)
                .withCondClass(wide, "wide");
    }
}
