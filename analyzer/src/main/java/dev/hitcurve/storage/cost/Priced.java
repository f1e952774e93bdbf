package dev.hitcurve.storage.cost;

import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.storage.device.Hardware;
import dev.hitcurve.storage.device.Store;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Load} on one store.
 *
 * @param storeDollars the store's price times the share of the trace for which it is busy; null if
 *     the trace is too short to tell
 */
public record Priced(
    Load load, Store store, Service service, double ramDollars, @Nullable Double storeDollars) {

  public static Priced of(
      Workload workload, PolicySpec policy, Capacity capacity, Hardware hardware) {
    return onEach(List.of(hardware.store()), workload, policy, capacity, hardware).get(0);
  }

  /** One replay serves all the stores. */
  static List<Priced> onEach(
      List<Store> stores,
      Workload workload,
      PolicySpec policy,
      Capacity capacity,
      Hardware hardware) {
    List<RequestTimer> timers =
        stores.stream().map(store -> new RequestTimer(workload, hardware, store)).toList();
    Load load = Load.of(workload, policy, capacity, timers);
    Double seconds = CostCurve.secondsToJudgeBy(workload, hardware);
    List<Priced> priced = new ArrayList<>();
    for (int i = 0; i < stores.size(); i++) {
      Store store = stores.get(i);
      Service service = timers.get(i).finish();
      priced.add(
          new Priced(
              load,
              store,
              service,
              load.bytes() * hardware.ram().dollarsPerByte(),
              seconds == null
                  ? null
                  : (Double) (store.dollars() * service.busySeconds() / seconds)));
    }
    return List.copyOf(priced);
  }

  public @Nullable Double totalDollars() {
    return storeDollars == null ? null : (Double) (ramDollars + storeDollars);
  }
}
