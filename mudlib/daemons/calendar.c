// The game's time: the hour, the date and the tide. All follows from time(), so nothing runs and nothing is saved.
//
// An hour is a minute. For other lengths and names, change the lines at the top of this file.
#pragma no_clone

#include <mudlib.h>

#define SECONDS_PER_HOUR 60
#define SUNRISE          6
#define SUNSET           18
#define DAYS_PER_MONTH   28
#define DAY_NAMES        ({ "Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday" })
#define MONTH_NAMES      ({ "Thaw", "Sowing", "Blossom", "Haying", "Highsun", "Harvest", "Gleaning", "Gales", "Fogs", \
                            "Frost", "Longnight", "Sleet" })
#define SEASON_NAMES     ({ "spring", "summer", "autumn", "winter" })
// Two tides take 25 hours, so high water is an hour later each day.
#define SECONDS_PER_TIDE (25 * SECONDS_PER_HOUR / 2)

private int count_days() { return time() / SECONDS_PER_HOUR / 24; }

// From 0 to 23.
int query_hour() { return time() / SECONDS_PER_HOUR % 24; }

// From 0 to 59.
int query_minute() { return time() % SECONDS_PER_HOUR * 60 / SECONDS_PER_HOUR; }

// The day of the week, from 0.
int query_day() { return count_days() % sizeof(DAY_NAMES); }

// The day of the month, from 1.
int query_day_of_month() { return 1 + count_days() % DAYS_PER_MONTH; }

// The month, from 0.
int query_month() { return count_days() / DAYS_PER_MONTH % sizeof(MONTH_NAMES); }

// The year.
int query_year() { return count_days() / DAYS_PER_MONTH / sizeof(MONTH_NAMES); }

// "spring", "summer", "autumn" or "winter".
string query_season() { return SEASON_NAMES[query_month() * sizeof(SEASON_NAMES) / sizeof(MONTH_NAMES)]; }

// Whether the sun is down.
int is_night() { return query_hour() < SUNRISE || query_hour() >= SUNSET; }

// "night", "morning", "afternoon" or "evening".
string query_time_of_day() {
    int hour = query_hour();
    return hour < SUNRISE || hour >= 22 ? "night" : hour < 12 ? "morning" : hour < SUNSET ? "afternoon" : "evening";
}

// The real seconds until that hour next begins.
int seconds_until(int hour) {
    int day = 24 * SECONDS_PER_HOUR;
    return day - (time() + day - hour * SECONDS_PER_HOUR) % day;
}

// The real seconds until the sun next rises or sets.
int seconds_until_twilight() { return seconds_until(is_night() ? SUNRISE : SUNSET); }

// "low", "rising", "high" or "falling".
string query_tide() {
    return ({ "low", "rising", "high", "falling" })[time() % SECONDS_PER_TIDE * 4 / SECONDS_PER_TIDE];
}

// What the "time" command says.
string describe() {
    string part = query_time_of_day();
    return sprintf("It is %d:%02d %s, on %s, day %d of %s in the year %d.",
        (query_hour() + 11) % 12 + 1, query_minute(), part == "night" ? "at night" : "in the " + part,
        DAY_NAMES[query_day()], query_day_of_month(), MONTH_NAMES[query_month()], query_year());
}
