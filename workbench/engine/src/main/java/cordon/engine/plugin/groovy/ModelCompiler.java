package cordon.engine.plugin.groovy;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.SourceText;
import cordon.sdk.Importer;
import cordon.sdk.Model;
import cordon.sdk.SteppedModel;
import groovy.lang.GroovyClassLoader;
import groovy.transform.CompileStatic;
import groovy.transform.stc.POJO;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.codehaus.groovy.ast.AnnotationNode;
import org.codehaus.groovy.ast.ClassCodeExpressionTransformer;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.stmt.Statement;
import org.codehaus.groovy.classgen.GeneratorContext;
import org.codehaus.groovy.control.CompilationFailedException;
import org.codehaus.groovy.control.CompilationUnit;
import org.codehaus.groovy.control.CompilePhase;
import org.codehaus.groovy.control.CompilerConfiguration;
import org.codehaus.groovy.control.MultipleCompilationErrorsException;
import org.codehaus.groovy.control.Phases;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.control.customizers.CompilationCustomizer;
import org.codehaus.groovy.control.customizers.ImportCustomizer;
import org.codehaus.groovy.control.messages.Message;
import org.codehaus.groovy.control.messages.SyntaxErrorMessage;
import org.codehaus.groovy.syntax.SyntaxException;
import org.codehaus.groovy.tools.GroovyClass;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** Compiles the classes of one Groovy file against the SDK. It runs none of them. */
public final class ModelCompiler {
    private final SourceText source;
    private final ClassLoader sdk;

    /**
     * What a file compiles to.
     *
     * @param classes the bytecode by each class's name
     * @param extensions the names of the models and the importers
     */
    public record Compiled(Map<String, byte[]> classes, List<String> extensions) {}

    /** {@code sdk} has the classes that a plugin will see. */
    public ModelCompiler(SourceText source, ClassLoader sdk) {
        this.source = source;
        this.sdk = sdk;
    }

    /** Compiles statically. A file without a stepped model is not on a hot path, and may be dynamic if it must. */
    public Compiled compile() {
        try {
            return compile(true);
        } catch (CompilationFailedException strict) {
            try {
                if (!source.text().contains(SteppedModel.class.getSimpleName())) {
                    return compile(false);
                }
            } catch (CompilationFailedException dynamic) {
                throw refusal(dynamic);
            }
            throw refusal(strict);
        }
    }

    private Compiled compile(boolean statically) {
        CompilerConfiguration configuration = new CompilerConfiguration();
        configuration.setTargetBytecode(CompilerConfiguration.JDK17);
        configuration.setDisabledGlobalASTTransformations(Set.of("groovy.grape.GrabAnnotationTransformation"));
        configuration.addCompilationCustomizers(
                new ImportCustomizer()
                        .addStarImports(Model.class.getPackageName())
                        // Groovy has a Range of its own.
                        .addImports(Extension.class.getName(), cordon.sdk.Range.class.getName()),
                new Plain(statically));
        try (GroovyClassLoader loader = new GroovyClassLoader(sdk, configuration);
                GroovyClassLoader transforms = new GroovyClassLoader(ModelCompiler.class.getClassLoader())) {
            loader.setResourceLoader(name -> null);
            CompilationUnit unit = new CompilationUnit(configuration, null, loader, transforms);
            unit.addSource(String.valueOf(Path.of(source.name()).getFileName()), source.text());
            unit.compile(Phases.CLASS_GENERATION);
            return new Compiled(
                    unit.getClasses().stream()
                            .collect(Collectors.toMap(
                                    GroovyClass::getName, GroovyClass::getBytes, (a, b) -> a, TreeMap::new)),
                    extensions(unit.getAST().getClasses()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<String> extensions(List<ClassNode> classes) {
        List<String> found = classes.stream()
                .filter(type -> !type.isInterface()
                        && !type.isAbstract()
                        && type.getOuterClass() == null
                        && Stream.of(Model.class, Importer.class)
                                .map(ClassHelper::make)
                                .anyMatch(type::implementsInterface))
                .map(ClassNode::getName)
                .sorted()
                .toList();
        if (found.isEmpty()) {
            throw new InputException(
                    source.at(1),
                    "this file has no class that implements CompartmentalModel or SteppedModel",
                    "`cordon plugins new ID --groovy` writes one. A policy's script goes under scripts in a scenario.");
        }
        for (ClassNode type : classes) {
            if (type.isScript()) {
                throw new InputException(
                        source.at(Math.max(
                                1,
                                type.getModule().getStatementBlock().getStatements().stream()
                                        .mapToInt(Statement::getLineNumber)
                                        .findFirst()
                                        .orElse(1))),
                        "this file has code outside its classes, which would never run",
                        "Move it into the model's class.");
            }
        }
        return found;
    }

    private InputException refusal(CompilationFailedException failure) {
        List<Problem> problems = new ArrayList<>();
        if (failure instanceof MultipleCompilationErrorsException several) {
            for (Message message : several.getErrorCollector().getErrors()) {
                if (message instanceof SyntaxErrorMessage syntax) {
                    SyntaxException cause = syntax.getCause();
                    String words = cause.getOriginalMessage()
                            .strip()
                            .lines()
                            .findFirst()
                            .orElse("");
                    problems.add(Problem.error(
                            source.at(
                                    Math.max(1, Math.min(cause.getStartLine(), source.lineCount())),
                                    Math.max(0, cause.getStartColumn() - 1),
                                    1),
                            "this does not compile: " + words.replace("[Static type checking] - ", ""),
                            words.contains("Static type checking")
                                    ? "A stepped model is compiled statically, so each name and type must be known."
                                    : words.contains("unable to resolve")
                                            ? "A plugin sees the JDK, Groovy and cordon.sdk."
                                            : ""));
                }
            }
        }
        return (problems.isEmpty()
                        ? new InputException(source.at(1), "this does not compile: " + failure.getMessage(), "")
                        : new InputException(problems))
                .causedBy(failure);
    }

    /** Makes each class as plain as one of Java's: its decimals are doubles, and loading it does not start Groovy. */
    private static final class Plain extends CompilationCustomizer {
        private final boolean statically;

        Plain(boolean statically) {
            super(CompilePhase.CONVERSION);
            this.statically = statically;
        }

        @Override
        public void call(SourceUnit unit, GeneratorContext context, ClassNode type) {
            if (statically
                    && type.getOuterClass() == null
                    && type.getAnnotations().stream()
                            .noneMatch(mark -> mark.getClassNode().getName().matches(".*Compile(Static|Dynamic)"))) {
                type.addAnnotation(new AnnotationNode(ClassHelper.make(CompileStatic.class)));
            }
            if (statically && !type.isInterface()) {
                type.addAnnotation(new AnnotationNode(ClassHelper.make(POJO.class)));
            }
            new ClassCodeExpressionTransformer() {
                @Override
                protected SourceUnit getSourceUnit() {
                    return unit;
                }

                @Override
                public @Nullable Expression transform(@Nullable Expression expression) {
                    if (expression instanceof ClosureExpression closure) {
                        closure.getCode().visit(this);
                    } else if (expression instanceof ConstantExpression constant
                            && constant.getValue() instanceof BigDecimal decimal) {
                        Expression plain = new ConstantExpression(decimal.doubleValue(), true);
                        plain.setSourcePosition(constant);
                        return plain;
                    }
                    return expression == null ? null : super.transform(expression);
                }
            }.visitClass(type);
        }
    }
}
