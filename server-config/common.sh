# Shared by start and doctor: finds the built files and a JDK.
# shellcheck shell=bash disable=SC2034

fail() {
  echo "foyer: $*" >&2
  exit 78
}

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)

# The built files lie in target/ in a checkout, and beside or above this folder in an installation.
for built in "$here/../target" "$here/.." "$here"; do
  [ -f "$built/foyer.war" ] && [ -f "$built/payara-micro.jar" ] && break
  built=
done
[ -n "$built" ] || fail "foyer.war and payara-micro.jar are missing. Build them with 'mvn package -DskipTests'."

# shellcheck source=find-java.sh
. "$here/find-java.sh"
java=$(find_java) || fail "no JDK 21 or later was found. Install one, or set JAVA_HOME."

if [ -z "${FOYER_CONFIG:-}" ] && [ -f "$here/foyer.properties" ]; then
  export FOYER_CONFIG="$here/foyer.properties"
fi


heap=-Xmx256m
