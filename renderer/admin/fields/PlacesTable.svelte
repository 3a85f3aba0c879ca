<script lang="ts">
  import { FIELD_PLACES, type FieldPlace, isSecretLabel } from '../../../shared/passes/fields.ts'
  import Button from '../../ui/Button.svelte'
  import { language } from '../../ui/language.svelte.ts'
  import { m } from '../../ui/paraglide/messages.js'

  interface Props {
    rows: { label: string; guests: number; places: FieldPlace[] }[]
    /** Null removes a label that no guest has. */
    onchange: (label: string, places: FieldPlace[] | null) => void
  }

  const { rows, onchange }: Props = $props()

  function toggled(places: FieldPlace[], place: FieldPlace): FieldPlace[] {
    return FIELD_PLACES.filter((one) => places.includes(one) !== (one === place))
  }
</script>

<div class="table">
  <div class="row head" aria-hidden="true">
    <span></span>
    {#each FIELD_PLACES as place (place)}<span>{m[`fields_place_${place}`]()}</span>{/each}
  </div>
  {#each rows as { label, guests, places } (label)}
    <div class="row" role="group" aria-label={label}>
      <div class="name">
        <p>
          <strong>{label}</strong>
          <small>{m.fields_guests({ count: guests.toLocaleString(language.current) })}</small>
        </p>
        {#if guests === 0}
          <Button variant="quiet" onclick={() => onchange(label, null)}>{m.fields_remove()}</Button>
        {/if}
      </div>
      {#if isSecretLabel(label)}
        <small class="secret">{m.fields_secret()}</small>
      {:else}
        {#each FIELD_PLACES as place (place)}
          <label>
            <input
              type="checkbox"
              aria-label={m[`fields_place_${place}`]()}
              bind:checked={() => places.includes(place), () => onchange(label, toggled(places, place))}
            />
            <span>{m[`fields_place_${place}`]()}</span>
          </label>
        {/each}
      {/if}
    </div>
  {/each}
</div>

<style>
  .table {
    container-type: inline-size;
  }
  .row {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(8.5rem, 1fr));
    align-items: center;
    padding: 0.5rem 0;
    border-bottom: 1px solid var(--line);
  }
  .head {
    display: none;
  }
  .name,
  .secret {
    grid-column: 1 / -1;
  }
  .name {
    display: flex;
    align-items: center;
    justify-content: space-between;
    overflow-wrap: anywhere;
  }
  small {
    display: block;
    color: var(--ink-soft);
  }
  label {
    display: flex;
    gap: 0.5rem;
    align-items: center;
    min-height: 2.75rem;
    cursor: pointer;
  }
  input {
    flex: none;
    width: 1.15rem;
    height: 1.15rem;
    margin: 0;
    accent-color: var(--brand);
  }
  @container (min-width: 44rem) {
    .row {
      grid-template-columns: minmax(0, 2.4fr) repeat(7, minmax(0, 1fr));
      padding: 0.25rem 0;
    }
    .head {
      position: sticky;
      top: 0;
      display: grid;
      background: var(--surface);
      font-size: 0.85rem;
      font-weight: 600;
      text-align: center;
      hyphens: auto;
    }
    .name {
      grid-column: 1;
    }
    .secret {
      grid-column: 2 / -1;
      text-align: center;
    }
    label {
      justify-content: center;
    }
    label span {
      display: none;
    }
  }
</style>
