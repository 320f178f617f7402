// SPDX-License-Identifier: MIT
#include "bus/mock/traits.h"

#include <errno.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "base/text.h"
#include "bus/bus.h"

static const char *const errno_names[] = { "ENXIO",  "EREMOTEIO", "EIO",    "ETIMEDOUT",  "ENODEV",
					   "EAGAIN", "EBUSY",     "EINVAL", "EOPNOTSUPP", NULL };
static const int errno_values[] = { ENXIO,  EREMOTEIO, EIO,    ETIMEDOUT, ENODEV,
				    EAGAIN, EBUSY,     EINVAL, EOPNOTSUPP };

struct trait {
	const char *name;
	size_t at;
	const char *const *choices; /* without a value, the first */
	long least;
	long most; /* of a number; else 0 */
	bool power_of_two;
};

#define AT(member) offsetof(struct mock_traits, member)
#define CHOICES(...) .choices = ((const char *const[]){ __VA_ARGS__, NULL })
#define FLAG CHOICES("yes")

static const struct trait table[] = {
	{ "create", AT(create), FLAG },
	{ "chip", AT(chip),
	  CHOICES("24c01", "24c02", "24c04", "24c08", "24c16", "24c32", "24c64") },
	{ "all-addresses", AT(all_addresses), FLAG },
	{ "size", AT(size), .least = 128, .most = 32768, .power_of_two = true },
	{ "page", AT(page), .least = 1, .most = 128, .power_of_two = true },
	{ "write-ms", AT(write_ms), .most = 1000 },
	{ "khz", AT(khz), .least = 1, .most = 3400 },
	{ "wp", AT(wp), CHOICES("ack", "nak") },
	{ "wp-half", AT(wp_half), CHOICES("upper", "lower") },
	{ "fuse", AT(fuse), FLAG },
	{ "stuck", AT(stuck), .most = 32767 },
	{ "address16", AT(address16), CHOICES("blank", "reads", "continues") },
	{ "segment", AT(segment), CHOICES("works", "none", "lost", "mirror", "latched") },
	{ "start-segment", AT(start_segment), .most = 127 },
	{ "smbus", AT(smbus), CHOICES("block", "byte") },
	{ "max-read", AT(max_read), .least = 1, .most = 8192 },
	{ "max-write", AT(max_write), .least = 2, .most = 8192 },
	{ "max-messages", AT(max_messages), .least = 1, .most = 42 },
	{ "no-empty", AT(no_empty), FLAG },
	{ "no-combined", AT(no_combined), FLAG },
	{ "no-rdwr", AT(no_rdwr), FLAG },
	{ "split", AT(split), FLAG },
	{ "single-bytes", AT(single_bytes), FLAG },
	{ "data-write", AT(data_write), CHOICES("refused", "lost") },
	{ "segment-write", AT(segment_write), CHOICES("refused", "lost") },
	{ "nak", AT(nak), .choices = errno_names },
	{ "limit-errno", AT(limit_errno), .choices = errno_names },
	{ "blind", AT(blind), FLAG },
	{ "corrupt", AT(corrupt), .least = 1, .most = 1000000 },
	{ "noisy", AT(noisy), FLAG },
	{ "repeat", AT(repeat), CHOICES("all", "long") },
	{ "bound", AT(bound), FLAG },
	{ "pull", AT(pull), .most = 1000000 },
	{ "kill", AT(kill), .most = 1000000 },
	{ "stall-ms", AT(stall_ms), .most = 3600000 },
	{ "class", AT(class), .choices = bus_class_names },
};

static long *member(struct mock_traits *traits, const struct trait *trait)
{
	return (long *)((char *)traits + trait->at);
}

void mock_traits_init(struct mock_traits *traits)
{
	*traits = (struct mock_traits){ 0 };
	for (size_t i = 0; i < ARRAY_SIZE(table); i++)
		if (!table[i].choices)
			*member(traits, &table[i]) = -1;
}

static int set_value(struct mock_traits *traits, const struct trait *trait, const char *value,
		     struct error *err)
{
	uint64_t number;

	if (trait->choices) {
		*member(traits, trait) = value ? text_choice(value, trait->choices) + 1 : 1;
		if (*member(traits, trait))
			return 0;
		error_format(err, STATUS_INPUT, CAUSE_INPUT, "the mock trait %s takes ",
			     trait->name);
		for (size_t i = 0; trait->choices[i]; i++)
			error_append(err, "%s%s", i ? ", " : "", trait->choices[i]);
		return STATUS_INPUT;
	}
	if (!value || !text_to_number(value, (uint64_t)trait->most, &number) ||
	    (long)number < trait->least || (trait->power_of_two && number & (number - 1)))
		return error_input(err, "the mock trait %s takes a %s from %ld to %ld", trait->name,
				   trait->power_of_two ? "power of two" : "number", trait->least,
				   trait->most);
	*member(traits, trait) = (long)number;
	return 0;
}

static int set_trait(struct mock_traits *traits, const char *name, const char *value,
		     struct error *err)
{
	for (size_t i = 0; i < ARRAY_SIZE(table); i++)
		if (text_same_name(name, table[i].name))
			return set_value(traits, &table[i], value, err);
	if (text_same_name(name, "timed") && !value) {
		traits->khz = 100;
		traits->write_ms = 5;
	} else if (text_same_name(name, "adapter") && value) {
		TEXT_COPY(traits->adapter, value);
	} else if (text_same_name(name, "connector") && value) {
		TEXT_COPY(traits->connector, value);
	} else if (text_same_name(name, "log") && value) {
		TEXT_COPY(traits->log, value);
	} else if (*name) {
		error_format(err, STATUS_INPUT, CAUSE_INPUT,
			     "\"%.60s\" is not a mock trait; they are timed, adapter=NAME, "
			     "connector=NAME, log=FILE",
			     name);
		for (size_t i = 0; i < ARRAY_SIZE(table); i++)
			error_append(err, ", %s%s", table[i].name, table[i].most ? "=N" : "");
		return STATUS_INPUT;
	}
	return 0;
}

int mock_traits_parse(struct mock_traits *traits, const char *list, struct error *err)
{
	char *copy = alloc_string(list);
	int status = 0;

	for (char *rest = copy; rest && !status;) {
		char *value = text_trim(strsep(&rest, ",\n"));
		const char *name = strsep(&value, "=");

		status = set_trait(traits, name, value, err);
	}
	free(copy);
	if (traits->chip)
		traits->size = 64L << traits->chip;
	return status;
}

int mock_traits_errno(long choice, int otherwise)
{
	return choice ? errno_values[choice - 1] : otherwise;
}
