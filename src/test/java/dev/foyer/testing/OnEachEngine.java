package dev.foyer.testing;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** A suite that runs whole on H2 and on PostgreSQL, each test on an empty database. */
@ParameterizedClass
@EnumSource(Engine.class)
public abstract class OnEachEngine {
    @Parameter
    protected Engine engine;

    protected Rig rig;

    @BeforeEach
    void openRig() {
        rig = new Rig(engine, "foyer.db.timeout=60s");
    }

    @AfterEach
    void closeRig() {
        rig.close();
    }
}
