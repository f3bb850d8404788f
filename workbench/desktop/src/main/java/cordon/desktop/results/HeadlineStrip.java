package cordon.desktop.results;

import com.formdev.flatlaf.util.UIScale;
import cordon.desktop.widgets.Widgets;
import cordon.engine.results.HeadlineFigure;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JPanel;

/** The headline figures. Those that do not fit go on to another row, so that no number is clipped. */
final class HeadlineStrip {
    private static final int MOST = 6;

    final JPanel panel = new JPanel(new Wrapping());
    private final JLabel caption = Widgets.named(Widgets.faint(""), "Headlines are of");
    private List<String> labels = List.of();

    HeadlineStrip() {
        panel.setOpaque(false);
        panel.setBorder(BorderFactory.createEmptyBorder(UIScale.scale(8), UIScale.scale(16), 0, 0));
        panel.addComponentListener(new ComponentAdapter() {
            @Override
            public void componentResized(ComponentEvent event) {
                panel.revalidate();
            }
        });
    }

    /** {@code whose} says what the figures are of, where the chart below shows something else. */
    void show(List<HeadlineFigure> all, String whose) {
        List<HeadlineFigure> figures = all.stream().limit(MOST).toList();
        List<String> wanted = figures.stream().map(HeadlineFigure::label).toList();
        if (!wanted.equals(labels) || !whose.equals(caption.getText())) {
            labels = wanted;
            panel.removeAll();
            for (String label : labels) {
                JPanel card = Widgets.clear("insets 4 0 4 18, wrap, gap 0", "");
                card.add(Widgets.faint(label));
                card.add(Widgets.named(Widgets.label("", "font: +7 bold"), "Headline " + label));
                card.add(Widgets.label("", "font: -1; foreground: fade($Label.foreground,70%)"), "hmin 16");
                panel.add(card);
            }
            caption.setText(whose);
            if (!whose.isEmpty()) {
                panel.add(caption);
            }
            Widgets.refresh(panel);
        }
        for (int h = 0; h < figures.size(); h++) {
            Container card = (Container) panel.getComponent(h);
            ((JLabel) card.getComponent(1)).setText(figures.get(h).value());
            ((JLabel) card.getComponent(2)).setText(figures.get(h).detail());
        }
    }

    void fade(boolean faded) {
        for (Component card : panel.getComponents()) {
            for (Component line : ((Container) card).getComponents()) {
                line.setEnabled(!faded);
            }
        }
    }

    /** A flow that asks for the height of all its rows. */
    private static final class Wrapping extends FlowLayout {
        private static final long serialVersionUID = 1L;

        Wrapping() {
            super(LEFT, 0, 0);
        }

        @Override
        public Dimension preferredLayoutSize(Container strip) {
            Dimension oneRow = super.preferredLayoutSize(strip);
            int room = strip.getWidth() - strip.getInsets().left;
            int used = 0;
            int height = oneRow.height;
            for (Component card : strip.getComponents()) {
                Dimension size = card.getPreferredSize();
                if (room > 0 && used > 0 && used + size.width > room) {
                    used = 0;
                    height += oneRow.height - strip.getInsets().top;
                }
                used += size.width;
            }
            return new Dimension(oneRow.width, height);
        }

        @Override
        public Dimension minimumLayoutSize(Container strip) {
            return new Dimension(0, preferredLayoutSize(strip).height);
        }
    }
}
