package cordon.desktop.help;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Dimension;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Code;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** A page of the manual, in Markdown. */
record ManualPage(Path file, String markdown) {
    private static final List<Extension> TABLES = List.of(TablesExtension.create());
    private static final int PICTURE_WIDTH = 670;

    /** Returns the pages of a folder and of those in it. The window's own come first. */
    static List<ManualPage> in(Path folder) throws IOException {
        List<ManualPage> pages = new ArrayList<>();
        try (Stream<Path> files = Files.walk(folder, 2)) {
            for (Path file :
                    files.filter(name -> name.toString().endsWith(".md")).toList()) {
                pages.add(new ManualPage(file, Files.readString(file)));
            }
        }
        pages.sort(Comparator.comparing((ManualPage page) -> !page.file.endsWith("window.md"))
                .thenComparing(page -> !folder.relativize(page.file).startsWith("window"))
                .thenComparing(page -> page.file.getNameCount())
                .thenComparing(ManualPage::title));
        return pages;
    }

    String title() {
        return markdown.lines().findFirst().orElse("").replaceAll("^#+ *|`", "");
    }

    boolean mentions(String words) {
        return markdown.toLowerCase(Locale.ROOT).contains(words.toLowerCase(Locale.ROOT));
    }

    /** Returns it as the HTML that Swing shows. Each heading has the anchor that links to it use. */
    String html() {
        Node page = Parser.builder().extensions(TABLES).build().parse(markdown);
        page.accept(new AbstractVisitor() {
            @Override
            public void visit(Heading heading) {
                StringBuilder words = new StringBuilder();
                for (Node part = heading.getFirstChild(); part != null; part = part.getNext()) {
                    words.append(
                            part instanceof Text text
                                    ? text.getLiteral()
                                    : part instanceof Code code ? code.getLiteral() : "");
                }
                HtmlInline anchor = new HtmlInline();
                anchor.setLiteral("<a name=\""
                        + words.toString()
                                .toLowerCase(Locale.ROOT)
                                .replaceAll("[^\\p{L}\\p{N} _-]", "")
                                .replace(' ', '-')
                        + "\"></a>");
                heading.prependChild(anchor);
            }
        });
        return HtmlRenderer.builder()
                .extensions(TABLES)
                .attributeProviderFactory(context -> (node, tag, attributes) -> {
                    if (node instanceof Image picture) {
                        size(file.resolveSibling(picture.getDestination())).ifPresent(size -> {
                            int width = UIScale.scale(Math.min(PICTURE_WIDTH, size.width));
                            attributes.putAll(Map.of(
                                    "width",
                                    Integer.toString(width),
                                    "height",
                                    Integer.toString(size.height * width / size.width)));
                        });
                    }
                })
                .build()
                .render(page);
    }

    private static Optional<Dimension> size(Path picture) {
        try {
            return Optional.ofNullable(ImageIO.read(picture.toFile()))
                    .map(image -> new Dimension(image.getWidth(), image.getHeight()));
        } catch (IOException missing) {
            return Optional.empty();
        }
    }
}
