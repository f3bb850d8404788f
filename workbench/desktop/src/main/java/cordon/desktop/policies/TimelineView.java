package cordon.desktop.policies;

import com.formdev.flatlaf.ui.FlatUIUtils;
import com.formdev.flatlaf.util.UIScale;
import cordon.charts.Theme;
import cordon.desktop.edit.PolicyBar;
import cordon.desktop.edit.ScriptSnippet;
import cordon.desktop.state.DocumentState;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.widgets.ChartView;
import cordon.desktop.widgets.DayScale;
import cordon.desktop.widgets.SheetHost;
import cordon.desktop.widgets.Widgets;
import cordon.engine.common.problem.Location;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.Scenario;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.SwingUtilities;
import javax.swing.UIManager;
import org.jspecify.annotations.Nullable;

/** The policies as bars under a chart, on that chart's days, and the buttons that add one. */
public final class TimelineView {
    private static final int LANE = 22;
    private static final int MOST_LANES = 4;
    private static final int MOST_BARS = 60;

    public final JScrollPane panel;

    /** The buttons. Each can be clicked, or dragged to a day. */
    public final JPanel adders = Widgets.clear("insets 0, nogrid, gap 2, hidemode 3", "");

    final OpenScenario open;
    final PolicyForm form;
    final Consumer<PolicyBar> chosen;
    final JPanel lanes = Widgets.named(new Lanes(), "Timeline");

    private final ChartView chart;
    private final Map<List<Object>, BarView> views = new LinkedHashMap<>();
    private final Map<BarView, Integer> laneOf = new HashMap<>();
    private final Map<ScriptSnippet, JButton> buttons = new EnumMap<>(ScriptSnippet.class);
    private final JButton more = Widgets.quiet("", "Policies in force throughout", this::unfold);
    private Optional<Rectangle> dropping = Optional.empty();
    private Optional<Set<List<Object>>> beforeAdding = Optional.empty();
    private Set<String> hidden = Set.of();
    private Calendar calendar = new Calendar(null, 1, 0);
    private @Nullable DayScale drawnScale;
    private boolean unfolded;

    /** {@code showScript} leads to a line of a script, and {@code chosen} hears of a bar that is clicked. */
    public TimelineView(
            OpenScenario open,
            ChartView chart,
            SheetHost sheets,
            Consumer<Location> showScript,
            Consumer<PolicyBar> chosen) {
        this.chosen = chosen;
        this.open = open;
        this.chart = chart;
        this.form = new PolicyForm(open, sheets, showScript);
        panel = Widgets.column(lanes);
        for (ScriptSnippet kind : List.of(ScriptSnippet.LOCKDOWN, ScriptSnippet.VACCINATION, ScriptSnippet.TRAVEL)) {
            JButton button = Widgets.quiet(
                    "+ " + kind.title(),
                    "Add a " + kind.title().toLowerCase(Locale.ROOT),
                    () -> add(kind, OptionalInt.empty()));
            button.setToolTipText("Click, or drag it to the day on which it begins");
            MouseAdapter mouse = new Dropper(kind);
            button.addMouseListener(mouse);
            button.addMouseMotionListener(mouse);
            buttons.put(kind, button);
            adders.add(button);
        }
        adders.add(more);
        open.document.state.listen(state -> state.ready()
                .filter(ready -> form.isOpen())
                .ifPresent(
                        ready -> form.follow(PolicyBar.of(ready, state.results().orElseThrow(), Set.of()))));
        chart.addPropertyChangeListener("picture", event -> {
            if (!scale().equals(drawnScale)) {
                drawnScale = scale();
                lanes.doLayout();
                lanes.repaint();
            }
        });
    }

    /** Shows the policies of the baseline, and of the variants that are not {@code left} out. */
    public void show(Set<String> left) {
        hidden = left;
        DocumentState state = open.document.state.get();
        Stream.of(panel, adders).forEach(part -> part.setVisible(state.results().isPresent()));
        if (state.ready().isEmpty() || views.values().stream().anyMatch(BarView::isHeld)) {
            return;
        }
        Scenario baseline = state.ready().get().baseline().scenario();
        calendar = baseline.calendar();
        buttons.forEach((kind, button) -> button.setVisible(kind.suits(baseline)));
        List<PolicyBar> all = PolicyBar.of(state.ready().get(), state.results().orElseThrow(), hidden);
        long lasting = all.stream().filter(PolicyBar::lastsThroughout).count();
        more.setVisible(lasting > 2);
        more.setText((unfolded ? "Hide " : "Show ") + lasting + " that last throughout");
        List<PolicyBar> bars = all.stream()
                .filter(bar -> unfolded || lasting <= 2 || !bar.lastsThroughout())
                .limit(MOST_BARS)
                .toList();
        arrange(bars);

        beforeAdding
                .flatMap(known -> bars.stream()
                        .filter(bar -> !known.contains(bar.identity()))
                        .findFirst())
                .ifPresent(form::open);
        beforeAdding = Optional.empty();
    }

    /** Adds a policy to the baseline, and opens its form once it has run. */
    public void add(ScriptSnippet kind, OptionalInt from) {
        Set<List<Object>> known = Set.copyOf(views.keySet());
        open.edits.performOrSay(draft -> kind.add(draft, from));
        beforeAdding = Optional.of(known);
    }

    DayScale scale() {
        int margin = UIScale.scale(16);
        return chart.dayScale()
                .orElse(new DayScale(
                        margin,
                        (lanes.getWidth() - 2.0 * margin) / Math.max(1, calendar.lastDay()),
                        margin,
                        lanes.getWidth() - margin));
    }

    private void unfold() {
        unfolded = !unfolded;
        show(hidden);
    }

    /** Puts each bar in the first lane that has room for it. */
    private void arrange(List<PolicyBar> bars) {
        Set<List<Object>> wanted = bars.stream().map(PolicyBar::identity).collect(Collectors.toSet());
        // Bars repaint themselves. Behind them are only the words that stand in for none.
        if (wanted.isEmpty() || !wanted.equals(views.keySet())) {
            lanes.repaint();
        }
        views.entrySet().stream()
                .filter(view -> !wanted.contains(view.getKey()))
                .forEach(view -> lanes.remove(view.getValue()));
        views.keySet().retainAll(wanted);
        laneOf.clear();
        for (PolicyBar bar : bars) {
            BarView view = views.computeIfAbsent(bar.identity(), key -> (BarView) lanes.add(new BarView(this, bar)));
            view.show(bar);
            Set<Integer> taken = laneOf.keySet().stream()
                    .filter(other -> other.from() < bar.until() && bar.from() < other.until())
                    .map(laneOf::get)
                    .collect(Collectors.toSet());
            laneOf.put(
                    view,
                    IntStream.iterate(0, lane -> lane + 1)
                            .filter(lane -> !taken.contains(lane))
                            .findFirst()
                            .orElseThrow());
        }
        int count = 1 + laneOf.values().stream().max(Comparator.naturalOrder()).orElse(0);
        Dimension size = new Dimension(0, count * UIScale.scale(LANE));
        if (!size.equals(lanes.getPreferredSize())) {
            lanes.setPreferredSize(size);
            Dimension visible = new Dimension(0, Math.min(MOST_LANES, count) * UIScale.scale(LANE));
            panel.setPreferredSize(visible);
            panel.setMinimumSize(visible);
            Optional.ofNullable(panel.getParent()).ifPresent(Container::revalidate);
        }
        lanes.doLayout();
    }

    private Rectangle place(int from, int until, int lane) {
        DayScale scale = scale();
        int left = Math.min(scale.x(from), scale.right() - UIScale.scale(6));
        return new Rectangle(
                left,
                lane * UIScale.scale(LANE),
                Math.max(UIScale.scale(6), scale.x(until) - left),
                UIScale.scale(LANE - 1));
    }

    private final class Lanes extends JPanel {
        private static final long serialVersionUID = 1L;

        Lanes() {
            super(null);
            setPreferredSize(new Dimension());
        }

        @Override
        public void doLayout() {
            laneOf.forEach((view, lane) -> view.setBounds(place(view.from(), view.until(), lane)));
        }

        @Override
        protected void paintComponent(Graphics graphics) {
            Theme theme = Widgets.theme();
            DayScale scale = scale();
            graphics.setColor(theme.paper());
            graphics.fillRect(0, 0, getWidth(), getHeight());
            graphics.setColor(Theme.translucent(theme.grid(), 110));
            graphics.fillRect(scale.left(), 0, scale.right() - scale.left(), getHeight());
            graphics.setColor(Theme.translucent(theme.variant(0), 110));
            dropping.ifPresent(bar -> graphics.fillRect(bar.x, 0, bar.width, getHeight()));
            if (views.isEmpty()
                    && dropping.isEmpty()
                    && buttons.values().stream().anyMatch(Component::isVisible)) {
                graphics.setColor(theme.faint());
                graphics.setFont(UIManager.getFont("small.font"));
                FlatUIUtils.drawString(
                        this,
                        graphics,
                        hidden.isEmpty()
                                ? "No policies. Drag one here from below."
                                : "The baseline has no policies. Tick Variants to see theirs.",
                        scale.left() + UIScale.scale(8),
                        UIScale.scale(15));
            }
        }
    }

    /** Lets a button be dragged onto the timeline, or onto the chart above it. */
    private final class Dropper extends MouseAdapter {
        private final ScriptSnippet kind;

        Dropper(ScriptSnippet kind) {
            this.kind = kind;
        }

        @Override
        public void mouseDragged(MouseEvent event) {
            dropping = day(event).stream()
                    .mapToObj(day -> place(day, day + kind.length(calendar), 0))
                    .findFirst();
            lanes.repaint();
        }

        @Override
        public void mouseReleased(MouseEvent event) {
            dropping = Optional.empty();
            lanes.repaint();
            day(event).ifPresent(day -> add(kind, OptionalInt.of(day)));
        }

        private OptionalInt day(MouseEvent event) {
            Point at = SwingUtilities.convertPoint(event.getComponent(), event.getPoint(), panel);
            return at.x >= 0 && at.x < panel.getWidth() && at.y >= -chart.getHeight() && at.y < panel.getHeight()
                    ? OptionalInt.of(Math.max(0, Math.min(calendar.lastDay() - 1, scale().day(at.x))))
                    : OptionalInt.empty();
        }
    }
}
