package cordon.desktop.results;

import cordon.desktop.state.Document;
import cordon.desktop.widgets.AsyncImagePanel;
import cordon.desktop.widgets.Widgets;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;

/** The buttons and the slider that play the days of a map. */
final class DayPlayer {
    private static final int FRAME_MILLISECONDS = 60;

    final JPanel panel = Widgets.clear("insets 4 0 0 0, fillx", "[][][][grow, fill][]");
    final JSlider slider = Widgets.named(new JSlider(0, 0), "Day");
    final JLabel day = Widgets.named(Widgets.label("", ""), "Shown day");

    private final Document document;
    private final AsyncImagePanel picture;
    private final JButton play = Widgets.button("Play", this::toggle);
    private final javax.swing.Timer clock = new javax.swing.Timer(FRAME_MILLISECONDS, event -> tick());

    /** It goes on to the next day only once a picture shows the last. */
    DayPlayer(Document document, AsyncImagePanel picture) {
        this.document = document;
        this.picture = picture;
        panel.add(play, "wmin 76");
        panel.add(Widgets.button("Back", () -> step(-1)));
        panel.add(Widgets.button("Step", () -> step(1)));
        panel.add(slider, "wmin 60");
        panel.add(day, "wmin 64");
        slider.setOpaque(false);
        slider.addChangeListener(event -> document.day.set(slider.getValue()));
    }

    /** Takes the run's last day, and returns the day to show. */
    int until(int lastDay) {
        int shown = Math.max(0, Math.min(lastDay, document.day.get()));
        slider.getModel().setRangeProperties(shown, 0, 0, lastDay, slider.getValueIsAdjusting());
        return shown;
    }

    private void toggle() {
        if (!clock.isRunning() && slider.getValue() == slider.getMaximum()) {
            slider.setValue(0);
        }
        playing(!clock.isRunning());
    }

    private void step(int days) {
        playing(false);
        slider.setValue(slider.getValue() + days);
    }

    private void tick() {
        if (!panel.isShowing() || slider.getValue() == slider.getMaximum()) {
            playing(false);
        } else if (picture.isCurrent()) {
            slider.setValue(slider.getValue() + 1);
        }
    }

    private void playing(boolean on) {
        if (on) {
            clock.start();
        } else {
            clock.stop();
        }
        play.setText(on ? "Pause" : "Play");
        play.getAccessibleContext().setAccessibleName(play.getText());
    }
}
