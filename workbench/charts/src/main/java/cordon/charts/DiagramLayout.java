package cordon.charts;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.components.ComponentOrderingStrategy;
import org.eclipse.elk.alg.layered.options.CycleBreakingStrategy;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.util.BasicProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkLabel;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.ElkShape;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/** Where a flow diagram's boxes, arrows and labels go. The Eclipse Layout Kernel puts them in layers, with few crossings. */
record DiagramLayout(
        Rectangle2D bounds, List<Rectangle2D> boxes, List<List<Point2D>> routes, List<Rectangle2D> labels) {
    private static final double BOX_WIDTH = 104;
    private static final double BOX_HEIGHT = 50;
    private static final double LABEL_HEIGHT = 15;

    /** {@code first} is the box that the flow begins at. */
    static DiagramLayout of(
            boolean downwards, int compartments, int first, List<FlowDiagram.Arrow> arrows, List<Double> labelWidths) {
        // This is what makes ELK read the defaults of its options.
        LayoutMetaDataService.getInstance();
        ElkNode graph = ElkGraphUtil.createGraph();
        graph.setProperty(LayeredOptions.DIRECTION, downwards ? Direction.DOWN : Direction.RIGHT);
        graph.setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, CycleBreakingStrategy.DEPTH_FIRST);
        graph.setProperty(LayeredOptions.NODE_PLACEMENT_STRATEGY, NodePlacementStrategy.NETWORK_SIMPLEX);
        graph.setProperty(LayeredOptions.SEPARATE_CONNECTED_COMPONENTS, arrows.size() < compartments);
        graph.setProperty(LayeredOptions.ASPECT_RATIO, 4.0);
        graph.setProperty(LayeredOptions.CONSIDER_MODEL_ORDER_COMPONENTS, ComponentOrderingStrategy.MODEL_ORDER);
        graph.setProperty(LayeredOptions.SPACING_COMPONENT_COMPONENT, 60.0);
        graph.setProperty(LayeredOptions.SPACING_NODE_NODE, 30.0);
        graph.setProperty(LayeredOptions.SPACING_EDGE_NODE, 16.0);
        graph.setProperty(
                LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS,
                labelWidths.stream().allMatch(width -> width == 0) ? 60.0 : 14.0);
        graph.setProperty(LayeredOptions.SPACING_EDGE_NODE_BETWEEN_LAYERS, 14.0);
        ElkNode[] boxes = new ElkNode[compartments];
        IntStream.concat(IntStream.of(first), IntStream.range(0, compartments))
                .distinct()
                .forEach(c -> boxes[c] = node(graph, BOX_WIDTH, BOX_HEIGHT));
        List<ElkEdge> edges = new ArrayList<>();
        for (FlowDiagram.Arrow arrow : arrows) {
            ElkEdge edge = ElkGraphUtil.createSimpleEdge(
                    arrow.from() < 0 ? node(graph, 1, 1) : boxes[arrow.from()],
                    arrow.to() < 0 ? node(graph, 1, 1) : boxes[arrow.to()]);
            edge.setProperty(
                    LayeredOptions.PRIORITY_STRAIGHTNESS, arrow.from() >= 0 && arrow.to() > arrow.from() ? 5 : 0);
            double width = labelWidths.get(edges.size());
            if (width > 0) {
                ElkLabel label = ElkGraphUtil.createLabel("rate", edge);
                label.setDimensions(width, LABEL_HEIGHT);
            }
            edges.add(edge);
        }
        new LayeredLayoutProvider().layout(graph, new BasicProgressMonitor());
        return new DiagramLayout(
                new Rectangle2D.Double(0, 0, graph.getWidth(), graph.getHeight()),
                Stream.of(boxes).map(DiagramLayout::place).toList(),
                edges.stream().map(edge -> route(edge.getSections().get(0))).toList(),
                edges.stream()
                        .map(edge -> edge.getLabels().stream()
                                .findFirst()
                                .map(DiagramLayout::place)
                                .orElseGet(Rectangle2D.Double::new))
                        .toList());
    }

    /** Returns the scale at which it fills an area. */
    double scaleIn(double width, double height) {
        return Math.min(width / bounds.getWidth(), height / bounds.getHeight());
    }

    private static ElkNode node(ElkNode graph, double width, double height) {
        ElkNode node = ElkGraphUtil.createNode(graph);
        node.setDimensions(width, height);
        return node;
    }

    private static Rectangle2D place(ElkShape shape) {
        return new Rectangle2D.Double(shape.getX(), shape.getY(), shape.getWidth(), shape.getHeight());
    }

    private static List<Point2D> route(ElkEdgeSection section) {
        List<Point2D> points = new ArrayList<>();
        points.add(new Point2D.Double(section.getStartX(), section.getStartY()));
        section.getBendPoints().forEach(bend -> points.add(new Point2D.Double(bend.getX(), bend.getY())));
        points.add(new Point2D.Double(section.getEndX(), section.getEndY()));
        return points;
    }
}
