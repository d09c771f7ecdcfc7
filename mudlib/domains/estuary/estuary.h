// What the files of this domain need to know about each other.
#define ESTUARY "/domains/estuary"

#define BELL_QUEST (ESTUARY "/quests/bell")
#define CLAPPER    (ESTUARY "/items/clapper")
#define GANNET     (ESTUARY "/npcs/gannet")
#define MILL_KEY   (ESTUARY "/items/key")
#define PIPE       (ESTUARY "/items/pipe")
#define RAIN       (ESTUARY "/effects/rain")
#define SLUICE     (ESTUARY "/cellars/sluice")
#define WEATHER    (ESTUARY "/weather")
#define WISP_SPELL (ESTUARY "/spells/wisp")
#define WISPS      (ESTUARY "/effects/wisps")

#define CHAPTER        "/domains/estuary/chapter"
#define HANDBELL       (ESTUARY "/items/finds/handbell")
#define LEDGER         (ESTUARY "/items/finds/ledger")
#define PUMP_QUEST     (ESTUARY "/quests/pump")
#define RECEIVER_QUEST (ESTUARY "/quests/receiver")
#define SITTING_QUEST  (ESTUARY "/quests/sitting")

// The stages of "The Silent Bell", each named for what the player seeks or carries.
#define STAGE_SEDGE   1
#define STAGE_PIPE    2
#define STAGE_MILL    3
#define STAGE_CLAPPER 4

// Those of "The Idle Pump".
#define STAGE_COYPUS  1
#define STAGE_PIKE    2
#define STAGE_PUMPING 3
#define COYPUS_WANTED 5

// Those of "The Receiver".
#define STAGE_WORD    1
#define STAGE_DOOR    2
#define STAGE_BATTERY 3
#define STAGE_LEDGER  4

// Those of "Any Other Business".
#define STAGE_HANDBELL  1
#define STAGE_CHAIR     2
#define STAGE_ADJOURNED 3
