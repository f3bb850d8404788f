package cordon.desktop.shell;

import com.formdev.flatlaf.FlatClientProperties;
import cordon.desktop.state.Notice;
import cordon.desktop.state.ObservableValue;
import cordon.desktop.widgets.Widgets;
import java.util.List;
import java.util.Optional;
import javax.swing.JPanel;
import net.miginfocom.swing.MigLayout;

/** Tells or asks something, in place of a dialog. */
final class NoticeBar {
    final JPanel panel = new JPanel(new MigLayout("insets 7 12 7 8, fillx, nogrid"));
    private Optional<String> shown = Optional.empty();

    NoticeBar() {
        panel.putClientProperty(FlatClientProperties.STYLE, Widgets.ASKING);
        panel.setVisible(false);
    }

    /** Returns a bar that shows a notice until it is answered or dismissed. */
    static NoticeBar of(ObservableValue<Optional<Notice>> notice) {
        NoticeBar bar = new NoticeBar();
        notice.listen(current -> bar.show(current.map(open -> new Notice(
                open.text(),
                (open.choices().isEmpty() ? List.of(new Notice.Choice("Dismiss", () -> {})) : open.choices())
                        .stream()
                                .map(choice -> new Notice.Choice(choice.label(), () -> {
                                    notice.set(Optional.empty());
                                    choice.action().run();
                                }))
                                .toList()))));
        return bar;
    }

    void show(Optional<Notice> notice) {
        if (notice.isEmpty() && shown.isEmpty()) {
            return;
        }
        shown = notice.map(Notice::text);
        panel.removeAll();
        notice.ifPresent(open -> {
            panel.add(Widgets.named(Widgets.paragraph(open.text()), "Notice"), "wmin 100, growx");
            open.choices().forEach(choice -> panel.add(Widgets.button(choice.label(), choice.action())));
        });
        panel.setVisible(notice.isPresent());
        Widgets.refresh(panel);
    }

    Optional<String> text() {
        return shown;
    }
}
