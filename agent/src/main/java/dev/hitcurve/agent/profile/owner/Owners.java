package dev.hitcurve.agent.profile.owner;

import dev.hitcurve.agent.support.Access;
import dev.hitcurve.agent.support.WeakIdentityMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides whose a class is, on the profiling thread. The user's are the main class, classes outside
 * jars, and all others of their organizations. It takes evidence to call one a dependency's, since
 * that withholds advice.
 */
public final class Owners {
  private final String mainClass = MainClass.name();
  private final WeakIdentityMap<Owner> decided = new WeakIdentityMap<>();
  private final Map<String, List<Pom>> poms = new HashMap<>();
  private final Set<String> userOrganizations = new HashSet<>();
  private final Set<String> userVersions = new HashSet<>();

  /** The jar that holds the main class, into which a build may have merged dependencies. */
  private @Nullable Location mainJar;

  private boolean searched;

  /** Takes note of a class that may be the user's, which helps to decide about others. */
  public void meet(Class<?> type) {
    Location location = decided.get(type) == null ? Location.of(type) : null;
    if (location == null) {
      return;
    }
    boolean isMain =
        type.getName().equals(mainClass)
            && (!Packages.isPublished(mainClass) || location.isBuildOutput());
    if (isMain || isUnpacked(type, location)) {
      userOrganizations.add(Packages.organizationOf(type.getName()));
    }
    if (isMain && mainJar == null) {
      mainJar = new Location(location.file(), "");
      userVersions.add(mainJar.version());
      for (Pom pom : pomsIn(mainJar)) {
        if (pomsIn(mainJar).size() == 1 || userOrganizations.contains(pom.organization())) {
          userVersions.add(pom.version());
        }
      }
    }
  }

  public Owner of(Class<?> type) {
    Owner owner = decided.get(type);
    return owner != null ? owner : decided.putIfAbsent(type, decide(type));
  }

  private Owner decide(Class<?> type) {
    Location location = Location.of(type);
    if (location == null) {
      return Owner.UNKNOWN;
    }
    String name = type.getName();
    if (isUnpacked(type, location)) {
      return Owner.USER;
    }
    searchLoadedClasses();
    int moved = Packages.relocationIn(name);
    boolean relocated = moved > 0 && !mainClass.startsWith(name.substring(0, moved));
    if (!relocated && userOrganizations.contains(Packages.organizationOf(name))) {
      return Owner.USER;
    }
    boolean inUsersJar =
        !location.isJar()
            || location.isBuildOutput()
            || isMainJar(location)
            || userOrganizations.contains(Packages.organizationOf(name));
    if (inUsersJar) {
      return merged(relocated ? name.substring(moved) : name, relocated, location);
    }
    return relocated || Packages.isPublished(name) || isForeign(name, location)
        ? Owner.dependency(location.name())
        : Owner.UNKNOWN;
  }

  /** Of a class from another organization, in a jar that the user's build made. */
  private Owner merged(String name, boolean relocated, Location jar) {
    String artifact = Packages.productOf(name);
    boolean foreign = relocated || Packages.isPublished(name);
    boolean shaded = false;
    for (Pom pom : pomsIn(jar)) {
      shaded |= !pom.organization().equals(Packages.organizationOf(name));
    }
    for (Pom pom : pomsIn(jar)) {
      if (pom.organization().equals(Packages.organizationOf(name))) {
        foreign |= (shaded || isMainJar(jar)) && !isSnapshot(pom.version());
        artifact = pom.names(name) ? pom.coordinates() : artifact;
      }
    }
    return foreign ? Owner.dependency(artifact + " in " + jar.name()) : Owner.UNKNOWN;
  }

  /** Whether a jar of a stranger's classes is a release of another project than the user's. */
  private boolean isForeign(String name, Location jar) {
    if (isSnapshot(jar.version())) {
      return false;
    } else if (jar.isInRepository() && Packages.hasDomain(name)) {
      return true;
    } else if (userOrganizations.isEmpty()) {
      return false;
    }
    for (Pom pom : pomsIn(jar)) {
      if (userOrganizations.contains(pom.organization())
          || isSnapshot(pom.version())
          || sharesGroupWithMainJar(pom)) {
        return false;
      }
    }
    return !pomsIn(jar).isEmpty()
        || jar.isInRepository()
        || (Packages.hasDomain(name)
            && !jar.version().isEmpty()
            && !userVersions.contains(jar.version()));
  }

  private boolean sharesGroupWithMainJar(Pom pom) {
    List<Pom> main = mainJar == null ? List.of() : pomsIn(mainJar);
    return main.size() == 1 && main.get(0).group().equals(pom.group());
  }

  private boolean isMainJar(Location jar) {
    return mainJar != null && jar.entry().isEmpty() && mainJar.file().equals(jar.file());
  }

  /** The main class need not be on any stack that a cache is built from. */
  private void searchLoadedClasses() {
    if (!searched) {
      for (Class<?> type : Access.loadedClasses()) {
        if (type.getClassLoader() != null && type.getName().equals(mainClass)) {
          meet(type);
        }
      }
    }
    searched = true;
  }

  /** Published classes in a directory came from a jar, unless the user works on such software. */
  private boolean isUnpacked(Class<?> type, Location location) {
    return !location.isJar()
        && (!Packages.isPublished(type.getName())
            || (Packages.isPublished(mainClass) && !type.getName().contains(".loader.")));
  }

  private static boolean isSnapshot(String version) {
    return version.endsWith("SNAPSHOT");
  }

  private List<Pom> pomsIn(Location jar) {
    String path = jar.file() + "!" + jar.entry();
    List<Pom> found = poms.get(path);
    if (found == null) {
      found = jar.isJar() ? Pom.in(jar) : List.of();
      poms.put(path, found);
    }
    return found;
  }
}
