package dev.foyer.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MicrosoftTest extends SimulatorFixture {
    private static final String WEB = Simulator.MICROSOFT_CLIENT_ID;
    private static final String PUBLIC = Simulator.MICROSOFT_PUBLIC_CLIENT_ID;
    private static final String TOKEN = "/microsoft/common/oauth2/v2.0/token";

    private Map<String, String> authorize(String tenant, String... changes) {
        return get("/microsoft/" + tenant + "/oauth2/v2.0/authorize", authorization(WEB), changes)
                .callback();
    }

    private Reply signIn(String tenant, String... changes) {
        return post(
                TOKEN,
                exchange(
                        WEB,
                        Simulator.MICROSOFT_CLIENT_SECRET,
                        authorize(tenant, changes).get("code")));
    }

    private Reply discovery(String tenant) {
        return get("/microsoft/" + tenant + "/v2.0/.well-known/openid-configuration");
    }

    private String issuer(String tenant) {
        return simulator.url() + "/microsoft/" + tenant + "/v2.0";
    }

    @Test
    void publishesAnIssuerForEachKindOfTenant() {
        assertThat(Stream.of("common", "organizations", "consumers", "example.org", Simulator.MICROSOFT_TENANT)
                        .map(tenant -> discovery(tenant).text("issuer")))
                .containsExactly(
                        issuer("{tenantid}"),
                        issuer("{tenantid}"),
                        issuer(Simulator.MICROSOFT_CONSUMER_TENANT),
                        issuer(Simulator.microsoftTenant("example.org")),
                        issuer(Simulator.MICROSOFT_TENANT));
        assertThat(discovery("nonsense").refusal()).isEqualTo("400 invalid_tenant");
    }

    @Test
    void keysHaveAnIssuerAndNoAlgorithm() {
        JsonNode key = get(discovery("common").text("jwks_uri")).json().at("/keys/0");

        assertThat(key.get("issuer").asText()).isEqualTo(issuer("{tenantid}"));
        assertThat(key.has("alg")).isFalse();
    }

    @Test
    void canSignWithAnotherTenantsKey() {
        String keys = discovery("common").text("jwks_uri");
        JsonNode foreign = get(keys).json().at("/keys/1");
        simulator.fail("microsoft", Fault.WRONG_KEY_ISSUER);

        assertThat(verify(signIn("common").text("id_token"), keys).getHeader().getKeyId())
                .isEqualTo(foreign.get("kid").asText());
        assertThat(foreign.get("issuer").asText()).doesNotContain("{tenantid}", Simulator.MICROSOFT_TENANT);
    }

    @Test
    void identifiesByTenantAndObjectId() {
        Reply tokens = signIn("common");
        JsonNode claims = tokens.claims();

        assertThat(claims.get("iss").asText())
                .isEqualTo(issuer(claims.get("tid").asText()));
        assertThat(claims.get("oid").asText()).isEqualTo(simulator.subject("microsoft", HINT));
        assertThat(claims.get("sub"))
                .isNotEqualTo(Reply.claims(simulator.idToken("microsoft", HINT, PUBLIC, "n"))
                        .get("sub"));
        assertThat(signIn("common", "scope", "openid").claims().has("oid")).isFalse();
        assertThat(tokens.text("access_token")).hasSize(3000);
    }

    @Test
    void vouchesForAnEmailWithItsOwnClaim() {
        assertThat(signIn("common").claims().toString())
                .contains("\"xms_edov\":true")
                .doesNotContain("email_verified");
        assertThat(signIn("common").claims().get("xms_edov").textValue()).isEqualTo("1");
        simulator.add(Person.of(HINT).withEmailVerified(false).withGroups(200));
        JsonNode claims = signIn("common").claims();
        assertThat(claims.path("xms_edov").asBoolean()).isFalse();
        assertThat(claims.get("groups")).hasSize(200);
    }

    @Test
    void aTenantAdmitsOnlyItsOwnPeople() {
        simulator.add(Person.of(HINT).withTenant(Simulator.MICROSOFT_CONSUMER_TENANT));

        assertThat(authorize("consumers")).containsKey("code");
        assertThat(authorize("organizations")).containsEntry("error", "access_denied");
        assertThat(authorize("example.com").get("error_description"))
                .startsWith("AADSTS")
                .contains("\r\n");
    }

    @Test
    void speaksItsOwnDeviceDialect() {
        Reply device = startDevice();
        Reply declined = startDevice();
        Reply late = startDevice();

        assertThat(device.json().fieldNames())
                .toIterable()
                .contains("verification_uri")
                .doesNotContain("verification_uri_complete");
        assertThat(poll(device).json().fieldNames()).toIterable().contains("error_codes", "trace_id");
        assertThat(poll(device).refusal()).isEqualTo("400 authorization_pending");
        simulator.approveDevice("microsoft", device.text("user_code"), HINT);
        simulator.approveDevice("microsoft", declined.text("user_code"), "cancel");
        assertThat(poll(device, "client_secret", "any").refusal()).isEqualTo("401 invalid_client");
        assertThat(poll(device).text("refresh_token")).isNotEmpty();
        assertThat(poll(device).refusal()).isEqualTo("400 bad_verification_code");
        assertThat(poll(declined).refusal()).isEqualTo("400 authorization_declined");
        pass(Duration.ofMinutes(15));
        assertThat(poll(late).refusal()).isEqualTo("400 expired_token");
    }

    private Reply startDevice() {
        return post("/microsoft/common/oauth2/v2.0/devicecode", "client_id", PUBLIC, "scope", "openid offline_access");
    }

    private Reply poll(Reply device, String... changes) {
        return post(
                TOKEN,
                Map.of(
                        "grant_type",
                        DeviceFlow.GRANT_TYPE,
                        "client_id",
                        PUBLIC,
                        "device_code",
                        device.text("device_code")),
                changes);
    }
}
