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
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A model's compartments as boxes, in columns by their distance from the susceptible one, and its flows as arrows. A compartment that is not counted has a dashed box. */
public record FlowDiagram(ScenarioModel chosen, List<Arrow> arrows, Theme theme) {

    private static final int LONGEST_LABEL = 18;

    /** A flow between compartments or {@link Step#OUTSIDE}. Its rate is empty if the model does not say. */
    public record Arrow(int from, int to, String rate, boolean transmission) {}

    /** Where the compartments and the arrows have been drawn. An arrow's shape takes in its label. */
    public record Places(List<Shape> boxes, List<Shape> arrows) {}

    /** Draws it in the middle of an area, as large as fits. */
    public Places draw(Graphics2D canvas, double width, double height) {
        Font small = Theme.font(Font.PLAIN, 12);
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        canvas.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        List<String> rates =
                IntStream.range(0, arrows.size()).mapToObj(this::label).toList();
        Function<Boolean, DiagramLayout> laidOut = downwards -> DiagramLayout.of(
                downwards,
                model().compartments().size(),
                Scenario.compartment(model().susceptible(), model(), Location.of(model().id())),
                arrows,
                rates.stream()
                        .map(rate -> small.getStringBounds(rate, canvas.getFontRenderContext())
                                .getWidth())
                        .toList());
        DiagramLayout across = laidOut.apply(false);
        // Left to right is the custom, and gives way only where it would be much smaller.
        DiagramLayout layout = Optional.of(across)
                .filter(wide -> wide.scaleIn(width, height) < 0.6)
                .map(wide -> laidOut.apply(true))
                .filter(tall -> tall.scaleIn(width, height) > 1.2 * across.scaleIn(width, height))
                .orElse(across);
        Rectangle2D bounds = layout.bounds();
        double scale = Math.min(1.3, layout.scaleIn(width, height));
        AffineTransform placed = AffineTransform.getTranslateInstance(width / 2, height / 2);
        placed.scale(scale, scale);
        placed.translate(-bounds.getCenterX(), -bounds.getCenterY());
        canvas.transform(placed);
        List<Shape> shapes = new ArrayList<>();
        for (int a = 0; a < arrows.size(); a++) {
            Rectangle2D label = layout.labels().get(a);
            Path2D shape = new Path2D.Double(new BasicStroke(12)
                    .createStrokedShape(
                            arrow(canvas, arrows.get(a), layout.routes().get(a))));
            shape.append(label, false);
            shapes.add(placed.createTransformedShape(shape));
            canvas.setFont(small);
            centred(canvas, rates.get(a), new Point2D.Double(label.getCenterX(), label.getCenterY()));
        }
        IntStream.range(0, layout.boxes().size())
                .forEach(c -> box(canvas, c, layout.boxes().get(c)));
        return new Places(
                layout.boxes().stream().map(placed::createTransformedShape).toList(), shapes);
    }

    /** Returns a line for each rate that is too long to draw, and has a number in its place. */
    public List<String> key() {
        return IntStream.range(0, arrows.size())
                .filter(arrow -> label(arrow).equals("(" + (arrow + 1) + ")"))
                .mapToObj(arrow -> label(arrow) + " " + arrows.get(arrow).rate())
                .toList();
    }

    private String label(int arrow) {
        String rate = arrows.get(arrow).rate().replace(" * ", "\u00b7");
        return rate.length() > LONGEST_LABEL ? "(" + (arrow + 1) + ")" : rate;
    }

    private Shape arrow(Graphics2D canvas, Arrow arrow, List<Point2D> route) {
        Path2D line = new Path2D.Double();
        line.moveTo(route.get(0).getX(), route.get(0).getY());
        route.forEach(point -> line.lineTo(point.getX(), point.getY()));
        Point2D tip = route.get(route.size() - 1);
        Point2D before = route.get(route.size() - 2);
        double angle = Math.atan2(tip.getY() - before.getY(), tip.getX() - before.getX());
        for (double barb : new double[] {-0.45, 0.45}) {
            line.moveTo(tip.getX(), tip.getY());
            line.lineTo(tip.getX() - 9 * Math.cos(angle + barb), tip.getY() - 9 * Math.sin(angle + barb));
        }
        canvas.setColor(arrow.transmission() ? theme.variant(1) : theme.faint());
        canvas.setStroke(
                new BasicStroke(arrow.transmission() ? 2.2f : 1.3f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        canvas.draw(line);
        return line;
    }

    private Description model() {
        return chosen.description();
    }

    private void box(Graphics2D canvas, int place, Rectangle2D area) {
        Point2D centre = new Point2D.Double(area.getCenterX(), area.getCenterY());
        Compartment compartment = model().compartments().get(place);
        RoundRectangle2D box =
                new RoundRectangle2D.Double(area.getX(), area.getY(), area.getWidth(), area.getHeight(), 10, 10);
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

    private void centred(Graphics2D canvas, String text, Point2D at) {
        canvas.setColor(theme.ink());
        canvas.drawString(
                text,
                (float) at.getX() - canvas.getFontMetrics().stringWidth(text) / 2f,
                (float) at.getY() + canvas.getFont().getSize() * 0.36f);
    }

    private static Point2D offset(Point2D point, double down) {
        return new Point2D.Double(point.getX(), point.getY() + down);
    }
}
