/* libFuzzer's entry for order files and model files. Signing a contract again must find the same processes. */
#include "blha/card.h"
#include "emit/contract.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Returns the number of process lines, or 0 if the file is refused. */
static int sign(const void *bytes, size_t size, Text *contract) {
    const OrderOptions options = {0};
    LineReader *reader = line_reader_from_memory("order", bytes, size);
    Order order;
    Error error;
    if (order_read(reader, &options, &order, &error)) {
        Text source = {0};
        OrderPlan plan = order_plan(&order);
        emit_contract(&order, &options, contract);
        emit_agreement(&order, &plan, text_string(contract), &source);
        order_plan_free(&plan);
        text_free(&source);
    }
    const int count = order.channels.count;
    order_free(&order);
    line_reader_close(reader);
    return count;
}

static void read_as_card(const uint8_t *data, size_t size) {
    FILE *file = fmemopen(NULL, size + 1, "w+");
    if (!file) return;
    blha_card card;
    if (fwrite(data, 1, size, file) == size && fseek(file, 0, SEEK_SET) == 0) blha_card_read(file, &card);
    (void)fclose(file);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text contract = {0}, again = {0};
    const int count = sign(data, size, &contract);
    if (count > 0 && sign(contract.bytes, contract.length, &again) != count) abort();
    text_free(&contract);
    text_free(&again);
    read_as_card(data, size);
    return 0;
}
