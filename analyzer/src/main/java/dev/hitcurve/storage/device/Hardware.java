package dev.hitcurve.storage.device;

import java.util.List;

/**
 * The devices that results are worked out for.
 *
 * @param store behind the memory, and behind the flash where there is any
 * @param alternatives devices to show beside the store
 */
public record Hardware(Device ram, Device flash, Store store, List<Device> alternatives) {
  public static final Hardware DEFAULT =
      new Hardware(
          Profiles.DRAM,
          Profiles.NVME,
          new Store(Profiles.NVME, Raid.SINGLE),
          new Devices().backingDevices());

  /**
   * The five-minute rule of Gray and Putzolu: a page that is used this often costs as much to keep
   * in memory as to read each time.
   */
  public double breakEvenSeconds(double pageBytes) {
    return store.dollarsPerAccessASecond(pageBytes) / (pageBytes * ram.dollarsPerByte());
  }
}
