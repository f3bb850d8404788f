package cordon.charts.map;

import cordon.charts.GridPictures;
import cordon.charts.Theme;
import cordon.sdk.Compartment;
import cordon.sdk.Description;
import cordon.sdk.Graph;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Draws the days of a film. One thread uses it at a time. */
public final class MapRenderer {
    private static final Map<Graph, GraphLayout> LAYOUTS = Collections.synchronizedMap(new WeakHashMap<>());
    private static final int GIF_SIDE = 600;
    private static final int MOST_FRAMES = 400;

    private final PlaceHistory history;
    private final Theme theme;
    private final int[] colours = new int[256];
    private final byte[] states;
    private final @Nullable GraphLayout layout;
    private @Nullable BufferedImage edges;
    private int day = -1;

    /** Lays the film's graph out, unless that has been done, which can take some seconds. */
    public MapRenderer(PlaceHistory history, Theme theme) {
        this.history = history;
        this.theme = theme;
        this.states = new byte[history.places()];
        this.layout = history.graph()
                .map(graph -> LAYOUTS.computeIfAbsent(graph, GraphLayout::new))
                .orElse(null);
        List<Compartment> compartments = history.scenario().description().compartments();
        colours[0] = theme.paper().getRGB();
        for (int c = 0; c < Math.min(255, compartments.size()); c++) {
            colours[c + 1] = colour(compartments.get(c), history.scenario().description(), theme)
                    .getRGB();
        }
    }

    /** Returns a compartment's colour on a map. The susceptible are dimmed on dark paper, so that the others stand out. */
    public static Color colour(Compartment compartment, Description model, Theme theme) {
        Color line = theme.line(compartment.colour());
        return theme.equals(Theme.DARK) && compartment.name().equals(model.susceptible())
                ? line.darker().darker()
                : line;
    }

    public PlaceHistory history() {
        return history;
    }

    /** Returns a day as a picture whose longer side has so many pixels. */
    public BufferedImage frame(int wanted, int side) {
        history.wind(states, day, wanted);
        day = wanted;
        return layout == null ? grid(side) : graph(layout, side);
    }

    /** Writes the film as a GIF, with the day and a legend. */
    public void export(OutputStream file) throws IOException {
        MapRenderer light = new MapRenderer(history, Theme.LIGHT);
        int[] days = IntStream.rangeClosed(0, history.lastDay())
                .filter(each -> each % (history.lastDay() / MOST_FRAMES + 1) == 0 || each == history.lastDay())
                .toArray();
        new GridPictures(history.scenario()).animation(days, frame -> light.frame(days[frame], GIF_SIDE), file);
    }

    private BufferedImage grid(int side) {
        int longest = Math.max(history.width(), history.height());
        // Cells that are all the same size look calmer than a picture that fills the last few pixels.
        int used = side >= 4 * longest ? side - side % longest : side;
        int width = Math.max(1, used * history.width() / longest);
        int height = Math.max(1, used * history.height() / longest);
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
        int[] columns =
                IntStream.range(0, width).map(x -> x * history.width() / width).toArray();
        for (int y = 0; y < height; y++) {
            int row = y * history.height() / height * history.width();
            for (int x = 0; x < width; x++) {
                pixels[y * width + x] = colours[states[row + columns[x]] & 0xFF];
            }
        }
        return image;
    }

    private BufferedImage graph(GraphLayout places, int side) {
        double radius = Math.max(1.5, Math.min(side / 45.0, side / (5 * Math.sqrt(states.length + 1.0))));
        DoubleUnaryOperator at = share -> 2 * radius + share * (side - 4 * radius);
        if (edges == null || edges.getWidth() != side) {
            edges = edges(places, side, at);
        }
        BufferedImage image = new BufferedImage(side, side, BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = image.createGraphics();
        canvas.drawImage(edges, 0, 0, null);
        BufferedImage[] discs = new BufferedImage[colours.length];
        for (int node = 0; node < states.length; node++) {
            int state = states[node] & 0xFF;
            discs[state] = discs[state] == null ? disc(radius, new Color(colours[state])) : discs[state];
            canvas.drawImage(
                    discs[state],
                    (int) Math.round(at.applyAsDouble(places.x[node]) - radius),
                    (int) Math.round(at.applyAsDouble(places.y[node]) - radius),
                    null);
        }
        canvas.dispose();
        return image;
    }

    private BufferedImage edges(GraphLayout places, int side, DoubleUnaryOperator at) {
        Graph graph = history.graph().orElseThrow();
        BufferedImage image = new BufferedImage(side, side, BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = image.createGraphics();
        canvas.setColor(theme.paper());
        canvas.fillRect(0, 0, side, side);
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        canvas.setColor(Theme.translucent(theme.faint(), (int) Math.max(
                8, Math.min(150, 2000 / Math.sqrt(graph.edges() + 1.0)))));
        for (int node = 0; node < graph.nodes(); node++) {
            for (int k = graph.offset(node); k < graph.offset(node + 1); k++) {
                int other = graph.neighbour(k);
                if (other > node) {
                    canvas.draw(new Line2D.Double(
                            at.applyAsDouble(places.x[node]),
                            at.applyAsDouble(places.y[node]),
                            at.applyAsDouble(places.x[other]),
                            at.applyAsDouble(places.y[other])));
                }
            }
        }
        canvas.dispose();
        return image;
    }

    private static BufferedImage disc(double radius, Color colour) {
        int size = (int) Math.ceil(2 * radius);
        BufferedImage image = new BufferedImage(size, size, BufferedImage.TYPE_INT_ARGB_PRE);
        Graphics2D canvas = image.createGraphics();
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        canvas.setColor(colour);
        canvas.fill(new Ellipse2D.Double(0, 0, 2 * radius, 2 * radius));
        canvas.dispose();
        return image;
    }
}
