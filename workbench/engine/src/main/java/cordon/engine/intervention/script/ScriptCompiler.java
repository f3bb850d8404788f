package cordon.engine.intervention.script;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.SourceText;
import groovy.lang.GroovyClassLoader;
import groovy.lang.GroovyCodeSource;
import groovy.transform.ThreadInterrupt;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.codehaus.groovy.control.CompilationFailedException;
import org.codehaus.groovy.control.CompilerConfiguration;
import org.codehaus.groovy.control.MultipleCompilationErrorsException;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.control.customizers.ASTTransformationCustomizer;
import org.codehaus.groovy.control.messages.Message;
import org.codehaus.groovy.control.messages.SyntaxErrorMessage;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.codehaus.groovy.syntax.SyntaxException;

/** Compiles a script in a class loader of its own, and rewords Groovy's errors. */
final class ScriptCompiler {
    /** What stack frames call a script's file, whatever the user calls it. */
    static final String FILE = "CordonScript.groovy";

    private static final Pattern BARE_DATE = Pattern.compile("(?<!['\"\\w])\\d{4}-\\d\\d?-\\d\\d?(?!['\"\\w])");

    private ScriptCompiler() {}

    /** Puts the bytes of each class into {@code classes}, by name. */
    static CompiledScript compile(SourceText source, Map<String, byte[]> classes) {
        Problems problems = new Problems();
        ScriptFeatures features = new ScriptFeatures();
        CompilerConfiguration configuration = new CompilerConfiguration();
        configuration.setBytecodePostprocessor((name, code) -> {
            classes.put(name, code);
            return code;
        });
        configuration.setScriptBaseClass(PolicyScript.class.getName());
        configuration.setDisabledGlobalASTTransformations(Set.of("groovy.grape.GrabAnnotationTransformation"));
        configuration.addCompilationCustomizers(
                new ScriptRewriter(source, problems, features), new ASTTransformationCustomizer(ThreadInterrupt.class));
        for (int line = 1; line <= source.lineCount(); line++) {
            if (source.line(line).matches("\\s*@(groovy\\.lang\\.)?Gra(b|pes).*")) {
                throw new InputException(
                        source.at(line), "@Grab is off: a script cannot fetch libraries", "Remove it.");
            }
        }
        // Closing the loader would drop the classes of closures, which are loaded on first use.
        GroovyClassLoader loader = new GroovyClassLoader(PolicyScript.class.getClassLoader(), configuration);
        // Otherwise an unknown class name would compile any file of that name that Groovy can find.
        loader.setResourceLoader(name -> null);
        Class<?> type = problems.attempt(() -> parse(source, loader));
        if (type == null || problems.hasErrors()) {
            release(loader);
            throw problems.failure();
        }
        try {
            return new CompiledScript(
                    source, type.asSubclass(PolicyScript.class).getConstructor(), features, problems.warnings());
        } catch (ClassCastException | NoSuchMethodException e) {
            throw new InputException(
                            source.at(1),
                            "this file declares classes, but has no statements to run",
                            "Add one, such as: " + ScriptVerbs.EXAMPLES.get("lockdown"))
                    .causedBy(e);
        }
    }

    /** Drops what Groovy and the JDK remember of a script's classes, which would keep them loaded. They still work. */
    static void release(GroovyClassLoader loader) {
        for (Class<?> loaded : loader.getLoadedClasses()) {
            InvokerHelper.removeClass(loaded);
        }
    }

    private static Class<?> parse(SourceText source, GroovyClassLoader loader) {
        try {
            return loader.parseClass(new GroovyCodeSource(source.text(), FILE, "/cordon"), false);
        } catch (MultipleCompilationErrorsException e) {
            source.included().forEach(ScriptCompiler::checkSyntax);
            throw new InputException(e.getErrorCollector().getErrors().stream()
                            .map(message -> problem(message, source))
                            .toList())
                    .causedBy(e);
        } catch (CompilationFailedException | AssertionError | StackOverflowError | LinkageError e) {
            throw new InputException(source.at(1), "this script cannot be compiled: " + e, "").causedBy(e);
        }
    }

    /** A bracket that an included file leaves open would otherwise be blamed on the end of the script. */
    private static void checkSyntax(SourceText included) {
        try {
            SourceUnit unit = SourceUnit.create(FILE, included.text());
            unit.parse();
            unit.completePhase();
            unit.nextPhase();
            unit.convert();
        } catch (MultipleCompilationErrorsException e) {
            throw new InputException(problem(e.getErrorCollector().getError(0), included)).causedBy(e);
        }
    }

    private static Problem problem(Message message, SourceText source) {
        if (!(message instanceof SyntaxErrorMessage syntax)) {
            StringWriter text = new StringWriter();
            message.write(new PrintWriter(text));
            return Problem.error(
                    source.at(1),
                    "this script cannot be compiled: "
                            + text.toString().lines().findFirst().orElse(""),
                    "");
        }
        SyntaxException cause = syntax.getCause();
        int line = Math.max(1, Math.min(cause.getStartLine(), source.lineCount()));
        // A date such as 2020-08-09 never reaches the rewriter: to Groovy, 08 is a broken octal number.
        Matcher date = BARE_DATE.matcher(source.line(line));
        if (date.find()) {
            return ScriptLinter.bareDate(
                    source.at(line, date.start(), date.group().length()));
        }
        String advice = source.line(line).matches(".*[\u2018\u2019\u201c\u201d].*")
                ? "Replace the curly quotation marks with straight ones."
                : source.line(line).matches(".*[\u00a0\u202f\u200b].*")
                        ? "This line has a no-break or zero-width space. Type its spaces again."
                        : source.line(line).matches(".*\\d ?%.*")
                                ? "Write a share, such as 0.7 for 70%."
                                : source.line(line).matches(".*\\d,\\d{3}\\b.*")
                                        ? "Write a number without commas, as 1000 or 1_000."
                                        : "Check the commas, brackets and quotation marks here and on the line before.";
        return Problem.error(
                source.at(line, Math.max(0, cause.getStartColumn() - 1), 1),
                "this is not valid Groovy: "
                        + cause.getOriginalMessage().strip().lines().findFirst().orElse(""),
                advice);
    }
}
