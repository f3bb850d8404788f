package cordon.desktop.model;

import com.formdev.flatlaf.util.UIScale;
import cordon.charts.FlowDiagram;
import cordon.desktop.widgets.AsyncImagePanel;
import cordon.desktop.widgets.Widgets;
import java.awt.BasicStroke;
import java.awt.Cursor;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A flow diagram, in which a box or an arrow can be clicked, and a flow can be dragged from a box. */
final class DiagramView extends AsyncImagePanel {
    private static final long serialVersionUID = 1L;
    private static final FlowDiagram.Places NOTHING = new FlowDiagram.Places(List.of(), List.of());

    private final transient Gestures gestures;
    private transient FlowDiagram.Places places = NOTHING;
    private transient Point pointer = new Point();
    private int held = -1;

    /** What the pointer asks for. Compartments and flows go by their places. */
    interface Gestures {
        boolean canDraw();

        void compartment(int place);

        void flow(int place);

        void connect(int from, int to);
    }

    DiagramView(Gestures gestures) {
        super("Flow diagram");
        this.gestures = gestures;
        MouseAdapter mouse = new Pointer();
        addMouseListener(mouse);
        addMouseMotionListener(mouse);
    }

    void show(FlowDiagram diagram) {
        show((canvas, width, height, scale) -> {
            FlowDiagram.Places drawn = diagram.draw(canvas, width, height);
            return () -> {
                places = drawn;
                putClientProperty(FlowDiagram.Places.class, drawn);
            };
        });
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        super.paintComponent(graphics);
        if (held < 0 || held >= places.boxes().size()) {
            return;
        }
        Graphics2D canvas = (Graphics2D) graphics.create();
        UIScale.scaleGraphics(canvas);
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        canvas.setColor(Widgets.theme().variant(0));
        canvas.setStroke(new BasicStroke(2));
        Rectangle2D from = places.boxes().get(held).getBounds2D();
        canvas.draw(new Line2D.Double(from.getCenterX(), from.getCenterY(), pointer.x, pointer.y));
        Optional.of(under(places.boxes()))
                .filter(target -> target >= 0)
                .map(places.boxes()::get)
                .ifPresent(canvas::draw);
        canvas.dispose();
    }

    private int under(List<Shape> shapes) {
        return IntStream.range(0, shapes.size())
                .filter(s -> gestures.canDraw() && shapes.get(s).contains(pointer))
                .findFirst()
                .orElse(-1);
    }

    private final class Pointer extends MouseAdapter {
        @Override
        public void mouseMoved(MouseEvent event) {
            pointer = new Point(UIScale.unscale(event.getX()), UIScale.unscale(event.getY()));
            setCursor(Cursor.getPredefinedCursor(
                    under(places.boxes()) >= 0 || under(places.arrows()) >= 0
                            ? Cursor.HAND_CURSOR
                            : Cursor.DEFAULT_CURSOR));
        }

        @Override
        public void mousePressed(MouseEvent event) {
            mouseMoved(event);
            held = under(places.boxes());
        }

        @Override
        public void mouseDragged(MouseEvent event) {
            mouseMoved(event);
            repaint();
        }

        @Override
        public void mouseReleased(MouseEvent event) {
            mouseMoved(event);
            int from = held;
            int to = under(places.boxes());
            held = -1;
            repaint();
            if (from >= 0 && from == to) {
                gestures.compartment(from);
            } else if (from >= 0 && to >= 0) {
                gestures.connect(from, to);
            } else if (from < 0 && under(places.arrows()) >= 0) {
                gestures.flow(under(places.arrows()));
            }
        }
    }
}
