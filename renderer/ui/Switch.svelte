<script lang="ts">
  interface Props {
    label: string
    hint?: string
    checked: boolean
    disabled?: boolean
  }

  let { label, hint, checked = $bindable(), disabled = false }: Props = $props()
  const id = $props.id()
</script>

<div>
  <input {id} type="checkbox" role="switch" aria-describedby={hint && `${id}-hint`} bind:checked {disabled} />
  <label for={id}>{label}</label>
  {#if hint}<p id="{id}-hint">{hint}</p>{/if}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 0.1rem 0.75rem;
    align-items: center;
  }
  input {
    width: 2.75rem;
    height: 1.6rem;
    margin: 0;
    border-radius: 1rem;
    background: radial-gradient(circle closest-side, #fff 74%, transparent 80%) left / 1.6rem no-repeat
      var(--line-strong);
    appearance: none;
    cursor: pointer;
    transition: background-position 0.12s;
  }
  input:checked {
    background-color: var(--brand);
    background-position: right;
  }
  input:disabled {
    opacity: 0.55;
    cursor: default;
  }
  @media (forced-colors: active) {
    input {
      appearance: auto;
    }
  }
  label {
    font-size: 0.9rem;
    font-weight: 600;
  }
  p {
    grid-column: 2;
    color: var(--ink-soft);
    font-size: 0.85rem;
  }
  input:dir(rtl) {
    scale: -1 1;
  }
</style>
