package cordon.desktop.shell;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.util.UIScale;
import cordon.charts.Theme;
import cordon.desktop.state.ExampleScenario;
import cordon.desktop.state.ObservableValue;
import cordon.desktop.state.Workspace;
import cordon.desktop.widgets.Widgets;
import cordon.engine.plugin.InstalledModel;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import net.miginfocom.swing.MigLayout;

/** What the window shows when no scenario is open: the examples, recent files, and the models to begin from. */
final class StartView {
    private static final String HEADING = "font: +2 bold";

    final JPanel panel = Widgets.paper("insets 0, fill, gap 0", "[250!, fill][grow, fill]", "[grow, fill]");
    private final Workspace workspace;
    private final DocumentOpener opener;
    private final JPanel side = new JPanel(new MigLayout("insets 24 20 20 16, wrap, fillx, gapy 1", "[grow, fill]"));
    private final JPanel gallery =
            Widgets.paper("insets 24, wrap 3, fillx, gap 12", "[grow, fill, sg][grow, fill, sg][grow, fill, sg]", "");
    private boolean filled;

    StartView(Workspace workspace, DocumentOpener opener) {
        this.workspace = workspace;
        this.opener = opener;
        panel.add(Widgets.column(side), "hmin 0");
        panel.add(Widgets.column(gallery), "wmin 0, hmin 0");
        Widgets.whileShown(panel, this::update, workspace.registry, opener.table);
    }

    private void update() {
        side.removeAll();
        side.add(Widgets.label("Cordon", "font: +16 bold"));
        side.add(Widgets.help("Ask what a lockdown or a vaccine changes, and see the answer."), "wmin 0, gapbottom 12");
        Optional<Path> table = opener.table.get();
        table.ifPresentOrElse(
                file -> {
                    JPanel card = Widgets.named(
                            Widgets.asking(
                                    "Pick a model below for " + file.getFileName() + ". SEIR suits most infections."),
                            "Waiting table");
                    card.add(Widgets.button("Cancel", () -> opener.table.set(Optional.empty())), "growx 0");
                    side.add(card, "wmin 0");
                },
                () -> {
                    side.add(Widgets.button("Open a scenario...", opener::choose));
                    side.add(Widgets.button("Start from your data...", opener::chooseTable), "gaptop 4");
                    side.add(Widgets.help("Or drop a table of cases here."), "wmin 0, gaptop 2");
                });
        List<Path> recent = table.isPresent() ? List.of() : workspace.settings.recent();
        if (!recent.isEmpty()) {
            side.add(Widgets.label("Recent", HEADING), "gaptop 18, gapbottom 4");
            recent.forEach(file -> side.add(
                    link(String.valueOf(file.getFileName()), file.toString(), () -> opener.open(file)), "wmin 0"));
        }
        side.add(Widgets.label("New from a model", HEADING), "gaptop 18, gapbottom 4");
        workspace.registry.get().models().stream()
                .map(InstalledModel::description)
                .forEach(model -> side.add(link(model.title(), model.id(), () -> opener.create(model)), "wmin 0"));
        side.add(link("Draw your own model", "Compartments and flows, by mouse", opener::draw), "wmin 0");
        Widgets.refresh(side);
        if (!filled) {
            filled = true;
            gallery.add(Widgets.label("Examples", HEADING), "span");
            ExampleScenario.list(workspace, example -> {
                gallery.add(card(example), "wmin 0");
                Widgets.refresh(gallery);
            });
        }
    }

    private static JButton link(String text, String tip, Runnable action) {
        JButton button = Widgets.named(
                new JButton() {
                    private static final long serialVersionUID = 1L;

                    @Override
                    public Dimension getPreferredSize() {
                        return getLayout().preferredLayoutSize(this);
                    }
                },
                text);
        button.addActionListener(event -> action.run());
        button.putClientProperty(FlatClientProperties.BUTTON_TYPE, FlatClientProperties.BUTTON_TYPE_TOOLBAR_BUTTON);
        button.setToolTipText(Widgets.unmarked(tip));
        button.setLayout(new BorderLayout());
        JTextArea title = Widgets.paragraph(text);
        title.putClientProperty(FlatClientProperties.STYLE, "foreground: $Component.linkColor");
        button.add(clickThrough(title));
        return button;
    }

    /** Returns text that lets a click through to the button that holds it. */
    private static JPanel clickThrough(JTextArea text) {
        JPanel panel = new JPanel(new BorderLayout()) {
            private static final long serialVersionUID = 1L;

            @Override
            public boolean contains(int x, int y) {
                return false;
            }
        };
        panel.setOpaque(false);
        panel.add(text);
        return panel;
    }

    private JButton card(ExampleScenario example) {
        JButton card = Widgets.named(new JButton(), example.title());
        card.addActionListener(event -> opener.open(example.file()));
        card.getAccessibleContext().setAccessibleDescription(example.question());
        card.setLayout(new MigLayout("insets 6 0 4 0, wrap, fill, gapy 2", "[grow, fill]", "[][grow, top][]"));
        card.add(Widgets.label(example.title(), "font: bold"), "wmin 0");
        card.add(clickThrough(Widgets.help(example.question())), "wmin 0, h 50!");
        card.add(new Sparkline(example.curve()), "h 36!");
        card.setPreferredSize(new Dimension(100, UIScale.scale(132)));
        return card;
    }

    private static final class Sparkline extends JComponent {
        private static final long serialVersionUID = 1L;

        private final transient ObservableValue<List<Double>> curve;

        Sparkline(ObservableValue<List<Double>> curve) {
            this.curve = curve;
            curve.listen(values -> repaint());
        }

        @Override
        protected void paintComponent(Graphics graphics) {
            List<Double> values = curve.get();
            double highest =
                    values.stream().mapToDouble(Double::doubleValue).max().orElse(0);
            Path2D shape = new Path2D.Double();
            shape.moveTo(0, getHeight());
            for (int day = 0; day < values.size() && highest > 0; day++) {
                shape.lineTo(
                        getWidth() * day / Math.max(1.0, values.size() - 1),
                        getHeight() * (1 - 0.95 * values.get(day) / highest));
            }
            shape.lineTo(getWidth(), getHeight());
            Graphics2D canvas = (Graphics2D) graphics.create();
            canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
            canvas.setColor(Theme.translucent(Widgets.theme().variant(0), 110));
            canvas.fill(shape);
            canvas.dispose();
        }
    }
}
