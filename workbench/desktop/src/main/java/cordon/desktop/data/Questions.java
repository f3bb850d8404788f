package cordon.desktop.data;

import cordon.desktop.edit.Answer;
import cordon.desktop.state.Notice;
import cordon.desktop.widgets.Widgets;
import cordon.engine.common.problem.Problem;
import java.util.List;
import java.util.Map;
import javax.swing.JPanel;

/** The reader's doubts about a table, each with a button for each of its answers. */
final class Questions {
    private static final int MOST = 3;

    final JPanel panel = Widgets.clear("insets 0, wrap, fillx, gapy 6", "[grow, fill]");

    private final Map<String, Object> keys;
    private final Runnable answered;

    Questions(Map<String, Object> keys, Runnable answered) {
        this.keys = keys;
        this.answered = answered;
    }

    void show(List<Problem> doubts) {
        panel.removeAll();
        for (Problem doubt : doubts.stream().limit(MOST).toList()) {
            List<Answer> answers = Answer.to(doubt);

            // The buttons stand for the advice, and the file is known without its folder.
            String text = answers.isEmpty()
                    ? Notice.reason(doubt)
                    : doubt.message().contains("already has a row")
                            ? "Several rows have the same date. Use some of them, or add them up? Rows, below, has all the choices."
                            : doubt.message() + (answers.size() > 1 ? ". Which is right?" : ".");
            JPanel card =
                    Widgets.asking(Widgets.sentence(text.replaceAll("(?<!\\S)(/|\\w:\\\\|\\.\\.)\\S*[/\\\\]", "")));
            answers.forEach(answer -> card.add(
                    Widgets.button(answer.title(), () -> {
                        answer.into(keys);
                        answered.run();
                    }),
                    "wmin 0, growx 0"));
            panel.add(card, "wmin 0");
        }
        panel.setVisible(!doubts.isEmpty());
        Widgets.refresh(panel);
    }
}
