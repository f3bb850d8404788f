package cordon.desktop.editor;

import java.util.function.BiConsumer;
import org.fife.ui.rsyntaxtextarea.TokenMaker;
import org.fife.ui.rsyntaxtextarea.TokenTypes;
import org.fife.ui.rsyntaxtextarea.modes.GroovyTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.YamlTokenMaker;

/** A language's tokens, with comments and strings cut into words. The editor wraps between tokens, or else in mid-word. */
final class WordwiseTokens {
    private WordwiseTokens() {}

    static TokenMaker groovy() {
        return new GroovyTokenMaker() {
            @Override
            public void addToken(char[] text, int first, int last, int type, int offset, boolean hyperlink) {
                eachWord(
                        text,
                        first,
                        last,
                        (from, to) -> super.addToken(text, from, to, type, offset + from - first, hyperlink));
            }
        };
    }

    static TokenMaker yaml() {
        return new YamlTokenMaker() {
            @Override
            public void addToken(char[] text, int first, int last, int type, int offset, boolean hyperlink) {
                // An apostrophe in plain text opens no string.
                int kind = type == TokenTypes.ERROR_CHAR ? TokenTypes.IDENTIFIER : type;
                eachWord(
                        text,
                        first,
                        last,
                        (from, to) -> super.addToken(text, from, to, kind, offset + from - first, hyperlink));
            }
        };
    }

    private static void eachWord(char[] text, int first, int last, BiConsumer<Integer, Integer> add) {
        int word = first;
        for (int at = first; at < last; at++) {
            if (text[at] == ' ' && text[at + 1] != ' ') {
                add.accept(word, at);
                word = at + 1;
            }
        }
        add.accept(word, last);
    }
}
