package cordon.engine.intervention.script;

import cordon.engine.common.problem.SourceText;
import groovy.lang.GroovyClassLoader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A compiled script as it is stored: its classes by name, the one to run, and what its text shows. */
@SuppressWarnings("serial") // The map is the JDK's own.
record ScriptClasses(Map<String, byte[]> classes, String main, ScriptFeatures features) implements Serializable {
    static Optional<ScriptClasses> read(byte[] bytes) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            in.setObjectInputFilter(ObjectInputFilter.Config.createFilter(
                    "java.lang.*;java.util.*;" + ScriptClasses.class.getPackageName() + ".*;!*"));
            return Optional.of((ScriptClasses) in.readObject());
        } catch (IOException | ClassNotFoundException | ClassCastException ofAnotherBuild) {
            return Optional.empty();
        }
    }

    byte[] bytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(this);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Loads the classes, in a loader of their own. */
    Optional<CompiledScript> load(SourceText source) {
        try {
            return Optional.of(new CompiledScript(
                    source,
                    new Loader(classes)
                            .loadClass(main)
                            .asSubclass(PolicyScript.class)
                            .getConstructor(),
                    features,
                    List.of()));
        } catch (ReflectiveOperationException | LinkageError ofAnotherBuild) {
            return Optional.empty();
        }
    }

    private static final class Loader extends GroovyClassLoader {
        private final Map<String, byte[]> classes;

        Loader(Map<String, byte[]> classes) {
            super(PolicyScript.class.getClassLoader());
            this.classes = classes;
            setResourceLoader(name -> null);
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            byte[] code = classes.get(name);
            if (code == null) {
                throw new ClassNotFoundException(name);
            }
            Class<?> type = defineClass(name, code, 0, code.length);
            setClassCacheEntry(type);
            return type;
        }
    }
}
