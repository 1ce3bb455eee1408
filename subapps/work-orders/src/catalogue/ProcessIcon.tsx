import './process-icon.css';
import {
  Briefcase,
  Building,
  Calendar,
  Clock,
  FileText,
  Key,
  Mail,
  MessageSquare,
  Monitor,
  Package,
  Plane,
  Receipt,
  Shield,
  ShoppingCart,
  TriangleAlert,
  Truck,
  Users,
  Wallet,
  Wrench,
  type LucideIcon,
} from 'lucide-react';

/** The pictures that a process's `icon` may name. */
export const PROCESS_ICONS: ReadonlyMap<string, LucideIcon> = new Map(
  Object.entries({
    'file-text': FileText,
    briefcase: Briefcase,
    building: Building,
    calendar: Calendar,
    clock: Clock,
    key: Key,
    mail: Mail,
    'message-square': MessageSquare,
    monitor: Monitor,
    package: Package,
    plane: Plane,
    receipt: Receipt,
    shield: Shield,
    'shopping-cart': ShoppingCart,
    'triangle-alert': TriangleAlert,
    truck: Truck,
    users: Users,
    wallet: Wallet,
    wrench: Wrench,
  }),
);

export function ProcessIcon({ icon = '' }: { icon?: string }) {
  const Icon = PROCESS_ICONS.get(icon) ?? FileText;
  return (
    <span className="wo-process-icon">
      <Icon size={20} strokeWidth={1.75} />
    </span>
  );
}
