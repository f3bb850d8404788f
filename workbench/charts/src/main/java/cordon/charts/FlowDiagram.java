package cordon.charts;

import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import cordon.sdk.Compartment;
import cordon.sdk.Description;
import cordon.sdk.Step;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** A model's compartments as boxes, in columns by their distance from the susceptible one, and its flows as arrows. A compartment that is not counted has a dashed box. */
public record FlowDiagram(ScenarioModel chosen, List<Arrow> arrows, Theme theme) {
    private static final double BOX_WIDTH = 104;
    private static final double BOX_HEIGHT = 50;
    private static final double COLUMN = 172;
    private static final double ROW = 120;
    private static final int LONGEST_LABEL = 18;

    /** A flow between compartments or {@link Step#OUTSIDE}. Its rate is empty if the model does not say. */
    public record Arrow(int from, int to, String rate, boolean transmission) {}

    /** Draws the diagram in the middle of an area, as large as fits. */
    public void draw(Graphics2D canvas, double width, double height) {
        int[] columns = columns();
        int[] filled = new int[columns.length];
        Arrays.stream(columns).forEach(column -> filled[column]++);
        int across = Arrays.stream(columns).max().orElse(0) + 1;
        int rows = Arrays.stream(filled).max().orElse(1);
        int[] placed = new int[columns.length];
        List<Point2D> centres = new ArrayList<>();
        for (int c = 0; c < columns.length; c++) {
            // Single boxes that an arrow passes step aside by turns.
            double aside = filled[columns[c]] == 1 && isPassed(c, columns)
                    ? (columns[c] % 2 == 0 ? 1 : -1) * (rows > 1 ? 1.25 : 0.75)
                    : 0;
            centres.add(new Point2D.Double(
                    (columns[c] - (across - 1) / 2.0) * COLUMN,
                    (placed[columns[c]]++ - (filled[columns[c]] - 1) / 2.0 + aside) * ROW * 1.3));
        }
        double scale = Math.min(1.4, Math.min(width / (across * COLUMN), height / ((rows + 1.3) * ROW * 1.3)));
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        canvas.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        canvas.translate(width / 2, height / 2);
        canvas.scale(scale, scale);
        List<List<Point2D>> places =
                arrows.stream().map(arrow -> arrow(canvas, arrow, centres)).toList();
        for (int c = 0; c < centres.size(); c++) {
            box(canvas, c, centres.get(c));
        }
        canvas.setFont(Theme.font(Font.PLAIN, 12));
        List<Point2D> taken = new ArrayList<>();
        for (int a = 0; a < arrows.size(); a++) {
            taken.add(places.get(a).stream()
                    .filter(place -> taken.stream()
                            .noneMatch(other -> Math.abs(other.getX() - place.getX()) < 80
                                    && Math.abs(other.getY() - place.getY()) < 22))
                    .findFirst()
                    .orElse(places.get(a).get(0)));
            String rate = arrows.get(a).rate().replace(" * ", "\u00b7");
            label(canvas, rate.length() > LONGEST_LABEL ? "(" + (a + 1) + ")" : rate, taken.get(a));
        }
    }

    /** Returns each compartment's longest way from the start, by flows that do not lead back. */
    private int[] columns() {
        int[] columns = new int[model().compartments().size()];
        List<Integer> order = new ArrayList<>();
        BitSet seen = new BitSet();
        visit(Scenario.compartment(model().susceptible(), model(), Location.of(model().id())), seen, order);
        IntStream.range(0, columns.length).forEach(c -> visit(c, seen, order));
        Collections.reverse(order);
        for (int from : order) {
            for (Arrow arrow : arrows) {
                if (arrow.from() == from && order.indexOf(arrow.to()) > order.indexOf(from)) {
                    columns[arrow.to()] = Math.max(columns[arrow.to()], columns[from] + 1);
                }
            }
        }
        return columns;
    }

    private void visit(int compartment, BitSet seen, List<Integer> finished) {
        if (compartment >= 0 && !seen.get(compartment)) {
            seen.set(compartment);
            arrows.stream()
                    .filter(arrow -> arrow.from() == compartment)
                    .forEach(arrow -> visit(arrow.to(), seen, finished));
            finished.add(compartment);
        }
    }

    private boolean isPassed(int compartment, int[] columns) {
        return arrows.stream()
                .anyMatch(arrow -> arrow.from() >= 0
                        && arrow.to() >= 0
                        && columns[arrow.from()] < columns[compartment]
                        && columns[compartment] < columns[arrow.to()]);
    }

    /** Draws an arrow, bent as little as keeps it clear of other boxes, and returns places for its label, the best first. */
    private List<Point2D> arrow(Graphics2D canvas, Arrow arrow, List<Point2D> centres) {
        Point2D from = arrow.from() < 0 ? offset(centres.get(arrow.to()), -ROW) : centres.get(arrow.from());
        Point2D to = arrow.to() < 0 ? offset(from, ROW) : centres.get(arrow.to());
        boolean back = to.getX() < from.getX();
        List<Point2D> path = List.of();
        for (double bend : back ? new double[] {140, 220, 300} : new double[] {0, 70, -70, 150, -150, 240, -240}) {
            path = IntStream.rangeClosed(0, 200)
                    .<Point2D>mapToObj(i -> new Point2D.Double(
                            from.getX() + (to.getX() - from.getX()) * i / 200,
                            from.getY() + (to.getY() - from.getY()) * i / 200 + bend * i * (200 - i) / 20_000))
                    .filter(point ->
                            (arrow.from() < 0 || !isIn(point, from, 1)) && (arrow.to() < 0 || !isIn(point, to, 3)))
                    .toList();
            if (path.stream()
                    .noneMatch(point -> centres.stream()
                            .anyMatch(
                                    centre -> !centre.equals(from) && !centre.equals(to) && isIn(point, centre, 12)))) {
                break;
            }
        }
        Path2D line = new Path2D.Double();
        line.moveTo(path.get(0).getX(), path.get(0).getY());
        path.forEach(point -> line.lineTo(point.getX(), point.getY()));
        Point2D tip = path.get(path.size() - 1);
        double angle = Math.atan2(
                tip.getY() - path.get(path.size() - 4).getY(),
                tip.getX() - path.get(path.size() - 4).getX());
        for (double barb : new double[] {-0.45, 0.45}) {
            line.moveTo(tip.getX(), tip.getY());
            line.lineTo(tip.getX() - 9 * Math.cos(angle + barb), tip.getY() - 9 * Math.sin(angle + barb));
        }
        canvas.setColor(arrow.transmission() ? theme.variant(1) : theme.faint());
        canvas.setStroke(
                new BasicStroke(arrow.transmission() ? 2.2f : 1.3f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        canvas.draw(line);
        List<Point2D> drawn = path;
        return IntStream.of(9, 5, 13, 3, 16)
                .mapToObj(twentieths -> offset(
                        drawn.get(drawn.size() * twentieths / 20), Math.abs(to.getY() - from.getY()) < 1 ? -11 : 0))
                .toList();
    }

    private Description model() {
        return chosen.description();
    }

    private void box(Graphics2D canvas, int place, Point2D centre) {
        Compartment compartment = model().compartments().get(place);
        RoundRectangle2D box = new RoundRectangle2D.Double(
                centre.getX() - BOX_WIDTH / 2, centre.getY() - BOX_HEIGHT / 2, BOX_WIDTH, BOX_HEIGHT, 10, 10);
        Color colour = theme.line(compartment.colour());
        canvas.setColor(Theme.translucent(colour, 40));
        canvas.fill(box);
        canvas.setColor(colour);
        canvas.setStroke(new BasicStroke(
                1.6f,
                BasicStroke.CAP_BUTT,
                BasicStroke.JOIN_MITER,
                10,
                model().isCounted(compartment.name()) ? null : new float[] {5, 4},
                0));
        canvas.draw(box);
        int stages = chosen instanceof ScenarioModel.Compartmental own
                ? own.staged().states().stages(place).length
                : 1;
        String caption = stages > 1 ? Wording.count(stages, "stage") : compartment.label();
        boolean labelled = !caption.equals(compartment.name());
        canvas.setFont(Theme.font(Font.BOLD, 16));
        centred(canvas, Theme.shortened(compartment.name(), 9), offset(centre, labelled ? -8 : 0));
        canvas.setFont(Theme.font(Font.PLAIN, 11));
        centred(canvas, labelled ? Theme.shortened(caption, 17) : "", offset(centre, 11));
    }

    private void label(Graphics2D canvas, String text, Point2D at) {
        double width = canvas.getFontMetrics().stringWidth(text);
        canvas.setColor(theme.paper());
        canvas.fill(new Rectangle2D.Double(at.getX() - width / 2, at.getY() - 8, width, 15));
        centred(canvas, text, at);
    }

    private void centred(Graphics2D canvas, String text, Point2D at) {
        canvas.setColor(theme.ink());
        canvas.drawString(
                text,
                (float) at.getX() - canvas.getFontMetrics().stringWidth(text) / 2f,
                (float) at.getY() + canvas.getFont().getSize() * 0.36f);
    }

    private static boolean isIn(Point2D point, Point2D centre, double margin) {
        return Math.abs(point.getX() - centre.getX()) < BOX_WIDTH / 2 + margin
                && Math.abs(point.getY() - centre.getY()) < BOX_HEIGHT / 2 + margin;
    }

    private static Point2D offset(Point2D point, double down) {
        return new Point2D.Double(point.getX(), point.getY() + down);
    }
}
