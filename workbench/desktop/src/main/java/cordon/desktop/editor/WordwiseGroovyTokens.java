package cordon.desktop.editor;

import org.fife.ui.rsyntaxtextarea.modes.GroovyTokenMaker;

/** Groovy's tokens, with comments and strings cut into words. The editor wraps between tokens, or else in mid-word. */
final class WordwiseGroovyTokens extends GroovyTokenMaker {
    @Override
    public void addToken(char[] text, int first, int last, int type, int offset, boolean hyperlink) {
        int word = first;
        for (int at = first; at < last; at++) {
            if (text[at] == ' ' && text[at + 1] != ' ') {
                super.addToken(text, word, at, type, offset + word - first, hyperlink);
                word = at + 1;
            }
        }
        super.addToken(text, word, last, type, offset + word - first, hyperlink);
    }
}
